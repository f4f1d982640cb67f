package lam.tests.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates that prove nothing false, but could mislead a reader or exhaust the checker. */
class MisleadingTest {
  private static final String STORED = "tests/data/misleading/";
  private static final String TOO_COSTLY = "passes the limit on the work";

  /** A certificate with no transition, whose last step is its conclusion. */
  private static final class Draft {
    final ObjectNode whole =
        (ObjectNode)
            Lam.parse(
                """
                {"format":"lam-certificate","version":1,"system":"closure",
                 "space":0,"time":0,"transitions":0,"beta":0,
                 "counts":{"sea_v":0,"sea_nv":0,"beta_w":0,"beta_nw":0,"sub":0},
                 "terms":[],"types":[{"star":true}],"steps":[]}
                """);

    int add(String table, String entry, Object... parts) {
      var entries = (ArrayNode) whole.get(table);
      entries.add(Lam.parse(entry.replace('`', '"').formatted(parts)));
      return entries.size() - 1;
    }

    int variable(int index) {
      return add("terms", "{`var`:%d}", index);
    }

    int lam(String name, int body) {
      return add("terms", "{`lam`:%d,`name`:`%s`}", body, name);
    }

    int app(int function, int argument) {
      return add("terms", "{`app`:[%d,%d]}", function, argument);
    }

    /** The variables from 0 to n − 1, applied to each other. */
    int spine(int n) {
      int term = variable(0);
      for (int i = 1; i < n; i++) {
        term = app(term, variable(i));
      }
      return term;
    }

    int multiset(Object index, Integer... parts) {
      return add("types", "{`multiset`:%s,`index`:%s}", List.of(parts), index);
    }

    int step(String rule, String context, int term, int type, Object weight, Object premises) {
      return add(
          "steps",
          "{`rule`:`%s`,`context`:[%s],`term`:%d,`type`:%d,`space`:%s,`time`:%5$s,`premises`:%s}",
          rule,
          context,
          term,
          type,
          weight,
          premises);
    }

    Draft value(int term) {
      step("T-lam-star", "", term, 0, 0, List.of());
      return this;
    }

    Lam.Result check(List<String> names, String... options) {
      JsonNode steps = whole.get("steps");
      ObjectNode conclusion = steps.get(steps.size() - 1).deepCopy();
      whole.set("space", conclusion.get("space"));
      whole.set("time", conclusion.get("time"));
      conclusion.retain("context", "term", "type").put("step", steps.size() - 1);
      whole.set("conclusion", conclusion.set("names", Lam.JSON.valueToTree(names)));
      return Lam.feed(
          whole.toString(), Lam.concat(List.of("check", "-"), options).toArray(String[]::new));
    }
  }

  private static String context(int variables, int type) {
    return IntStream.range(0, variables)
        .mapToObj(i -> "[" + i + "," + type + "]")
        .collect(Collectors.joining(","));
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "v" + i).toList();
  }

  private static String split(String term, String... options) {
    return Lam.run(
            Lam.concat(List.of("type", "--split", "--format=json", "-e", term), options)
                .toArray(String[]::new))
        .expect(0)
        .out();
  }

  @Test
  void theOutputShowsWhereTheInputStands() {
    String honest = split("(\\x.(\\y.(\\z.x) (x y (\\a.a))) x) (\\a.a)");
    JsonNode right = Lam.feed(honest, "check", "-", "--format=json").expect(0).json();
    JsonNode moved = Lam.run("check", STORED + "moved-input.json", "--format=json").json();
    assertEquals(right.get("term"), moved.get("term"));
    assertEquals("⊢ (λx.(λy.(λz.x) (x y (λa.a))) x) [input] : ★", right.get("input_in").asText());
    assertEquals("⊢ (λx.(λy.(λz.x) (x y [input])) x) (λa.a) : ★", moved.get("input_in").asText());
    assertEquals("[14] [11]", right.get("input_at") + " " + moved.get("input_at"));
    assertTrue(Lam.feed(honest, "check", "-").out().contains("the argument of the whole term"));
    String text = Lam.run("check", STORED + "moved-input.json").expect(0).out();
    assertTrue(text.contains("(x y [input])") && text.contains("1 place inside the term"), text);
  }

  @Test
  void soItDoesBeyondAnElisionAndInAState() {
    String far = Lam.feed(split("(\\x.(\\y.x) 300) (\\a.a)"), "check", "-").expect(0).out();
    assertTrue(far.contains("…") && far.contains("the argument of the whole term"), far);
    String state = Lam.feed(split(Lam.PAPER, "--at=6"), "check", "-").expect(0).out();
    assertTrue(state.contains("⊢ (x, [x←([input], ε)], ε) : ★"), state);
  }

  @Test
  void anInputThatStandsInManyPlacesIsCounted() {
    var draft = new Draft();
    int term = draft.add("terms", "{`var`:0,`input`:true}");
    for (int i = 0; i < 40; i++) {
      term = draft.app(term, term);
    }
    JsonNode none = Lam.parse("{\"program\":0,\"input\":0}");
    draft.value(draft.lam("x", term)).whole.put("system", "split").set("split", none);
    ((ObjectNode) draft.whole.at("/steps/0")).set("split", none);
    JsonNode checked = draft.check(List.of(), "--format=json").expect(0).json();
    assertEquals(1L << 40, checked.get("input_places").asLong());
    assertEquals(
        "41 42 44",
        checked.at("/input_at/0")
            + " "
            + checked.at("/input_at/1")
            + " "
            + checked.at("/input_at/2"));
  }

  @Test
  void anInvisibleMarkIsSpelledOut() {
    assertEquals(
        "valid: ⊢ λx.λxu034f.x : ★", Lam.run("check", STORED + "invisible-name.json").line());
  }

  /** A variation selector, a filler, Cyrillic, Greek, full-width, italic and right-to-left. */
  @ParameterizedTest
  @ValueSource(ints = {0xFE0F, 0x3164, 0x445, 0x3BF, 0xFF58, 0x1D465, 0x5D0})
  void namesThatCouldBeConfusedArePrintedApart(int character) {
    String odd = "x" + Character.toString(character);
    var draft = new Draft();
    int body = draft.app(draft.app(draft.variable(0), draft.variable(1)), draft.variable(2));
    String spelled = "xu%04x".formatted(character);
    draft.value(draft.lam("x", draft.lam(odd, draft.lam(spelled, body))));
    String line = draft.check(List.of()).line().replaceAll("valid: ⊢ | : ★", "").replace('λ', '\\');
    assertTrue(line.chars().allMatch(c -> c < 0x80), line);
    assertEquals(Tree.parse("\\a.\\b.\\c.c b a").nameless(), Tree.parse(line).nameless());
  }

  @Test
  void freeNamesStayApartAndOrdinaryOnesStay() {
    var draft = new Draft();
    int term = draft.lam("é", draft.app(draft.spine(5), draft.lam("α", draft.variable(0))));
    draft.step("T-lam-star", context(4, draft.multiset(1)), term, 0, 4, List.of());
    String longName = "n".repeat(100);
    List<String> names = List.of("u00e8", "è", longName + "a", longName + "b");
    assertTrue(draft.check(names).line().contains("λé.é u00e8 "));
    assertTrue(draft.check(names).line().contains("(λα.α)"));
    String[] context = draft.check(names, "--ascii").line().split(":\\[]\\^1,? ");
    assertNotEquals(context[0].replace("valid: ", ""), context[1]);
    assertNotEquals(context[2], context[3]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"doubled-term", "shared-subterms"})
  void theStoredOnesFitASmallHeap(String name) {
    Lam.Result result =
        Lam.spawn("--vm.Xmx256m", "check", STORED + name + ".json", "--format=json");
    assertTrue(result.bytes().length < 200_000);
    if (name.equals("doubled-term")) {
      assertTrue(result.expect(0).json().get("term").isNull());
    } else {
      assertTrue(result.expect(1).err().contains(TOO_COSTLY), result.err());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "latex"})
  void aLongContextOfLargeTypesIsElided(String format) {
    var draft = new Draft();
    String huge = "\"1" + "0".repeat(9000) + "\"";
    int type = draft.multiset(huge, 0);
    for (int i = 0; i < 40; i++) {
      type = draft.multiset(huge, draft.add("types", "{`arrow`:[%d,0]}", type), type);
    }
    int linear = draft.add("types", "{`arrow`:[%d,0]}", type);
    int only = draft.multiset(1, linear);
    draft.step(
        "T-var",
        context(1, only),
        draft.variable(0),
        linear,
        "\"1" + "0".repeat(8999) + "1\"",
        List.of());
    ((ObjectNode) draft.whole.put("transitions", 1).get("counts")).put("sub", 1);
    assertTrue(draft.check(names(1), "--format=" + format).expect(0).out().length() < 300_000);

    var wide = new Draft();
    int term = wide.lam("x", wide.spine(10_001));
    wide.step("T-lam-star", context(10_000, wide.multiset(1)), term, 0, 10_000, List.of());
    String shown = wide.check(names(10_000), "--format=" + format).expect(0).out();
    assertTrue(shown.contains("v9999") && !shown.contains("v5000"));
  }

  @Test
  void aMessageIsShortAndHasNoControlCharacters() {
    var draft = new Draft();
    draft.value(draft.lam("x", draft.spine(20_000)));
    assertTrue(draft.check(List.of()).expect(1).err().length() < 500);
    draft = new Draft();
    draft.value(draft.lam("\\u001b[2J\\u202e" + "x".repeat(90_000), draft.variable(0)));
    String err = draft.check(List.of()).expect(1).err();
    assertTrue(err.length() < 500 && err.matches("[ -~]*\n"), err);
  }

  @Test
  void aSharedOpenTermIsNotSearchedToPrintIt() {
    var draft = new Draft();
    int term = draft.spine(20_000);
    for (int i = 0; i < 10_000; i++) {
      term = draft.app(term, draft.lam("x", term));
    }
    draft.add(
        "steps",
        "{`rule`:`T-lam-star`,`context`:[],`term`:%d,`type`:0,`weight`:0,`premises`:[]}",
        draft.lam("x", term));
    ObjectNode whole = draft.whole.put("system", "multi").put("weight", 0);
    whole.remove(List.of("space", "time"));
    whole.putObject("counts").put("sea", 0).put("beta", 0).put("sub", 0);
    ObjectNode conclusion = whole.at("/steps/0").deepCopy();
    conclusion.retain("context", "term", "type").put("step", 0);
    whole.set("conclusion", conclusion.set("names", Lam.JSON.valueToTree(names(20_000))));
    assertTrue(Lam.feed(whole.toString(), "check", "-").line().startsWith("valid: ⊢ λx."));
  }

  @Test
  void aWideContextCannotBeUsedOverAndOver() {
    var draft = new Draft();
    int term = draft.lam("x", draft.spine(5001));
    String gamma = context(5000, draft.multiset(1));
    int value = draft.step("T-lam-star", gamma, term, 0, 5000, List.of());
    List<Integer> premises = IntStream.range(0, 50_000).mapToObj(_ -> value).toList();
    draft.step("T-many", gamma, term, draft.multiset(5001, 0), 0, premises);
    assertTrue(draft.check(names(5000)).expect(1).err().contains(TOO_COSTLY));
  }

  @Test
  void norCanALongNumber() {
    var draft = new Draft();
    int huge = draft.multiset("\"" + "9".repeat(50_000) + "\"");
    for (int i = 0, type = 0; i < 20_000; i++) {
      type = draft.add("types", "{`arrow`:[%d,%d]}", huge, type);
    }
    draft.value(draft.lam("x", draft.variable(0)));
    assertTrue(draft.check(List.of()).expect(1).err().contains(TOO_COSTLY));
  }

  @Test
  void norCanADeepUnion() {
    var draft = new Draft();
    int x = draft.variable(0);
    int union = draft.multiset(1, 0);
    for (int i = 0; i < 20_000; i++) {
      union = draft.multiset(1, union);
    }
    for (int i = 0; i < 20_000; i++) {
      draft.step("T-var", context(1, union), x, 0, 1, List.of());
    }
    assertTrue(draft.check(names(1)).expect(1).err().contains(TOO_COSTLY));
  }

  /** Each tail of a long list that has many free variables is an argument that is never used. */
  @Test
  void honestRunsStayWithinTheLimit() {
    String all = String.join(" ", names(200));
    String list = "(\\c.c ".repeat(1500) + "(\\c." + all + ")" + ")".repeat(1500);
    String walk = "(\\l.1500 (\\k m.m (\\t.I) (m k)) I l) ";
    String term = "(\\" + all + "." + walk + list + ")" + " I".repeat(200);
    String certificate = Lam.run("type", "-e", term, "--format=json").expect(0).out();
    assertTrue(certificate.split("T-none", -1).length > 1500);
    JsonNode checked = Lam.feed(certificate, "check", "-", "--format=json").expect(0).json();
    assertEquals(Lam.report(term).get("time"), checked.get("time"));
    assertFalse(checked.get("term").isNull());
  }
}
