package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import lam.answer.Answers;
import lam.answer.ProgramReader;
import lam.answer.ProgramReader.Needs;
import lam.cost.MachineKind;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.request.Verdict;
import lam.term.Diagnostic;
import lam.term.Printer;
import lam.term.SourceFile;
import lam.term.Term;
import lam.term.Terms;
import lam.tests.support.Tree;
import lam.view.names.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Terms in the user's names, and that those read back. */
class VocabularyTest {
  private static final String DEFINITIONS =
      """
      Leaf = \\leaf node.leaf
      Node l v r = \\leaf node.node l v r
      Nil = \\c n.n
      Cons h t = \\c n.c h (t c n)
      Turned a b = \\p q r.q b a
      fact n = iszero n 1 (mul n (fact (pred n)))
      even n = iszero n true (odd (pred n))
      odd n = iszero n false (even (pred n))
      """;

  private final Answers requests = new Answers();
  private final ProgramReader reader = new ProgramReader(new Alone(), true, null);
  private MachineKind machine = MachineKind.SPACE_KAM;

  private static final class Alone implements ProgramReader.Outside {
    @Override
    public void tell(Diagnostic.Remark remark) {}

    @Override
    public SourceFile open(SourceFile from, String path) throws IOException {
      throw new IOException(path);
    }
  }

  VocabularyTest() {
    reader.source(new SourceFile("defs", null, DEFINITIONS).whole(), Needs.CLOSED);
  }

  private Program read(String text) {
    var file = new SourceFile("term", null, text);
    return reader.build(reader.source(file.whole(), Needs.OPEN).program(), machine);
  }

  private Term result(String text, boolean normalize) {
    Settings settings = Settings.DEFAULT.on(machine).goingOn(normalize, null);
    return Objects.requireNonNull(requests.run(read(text), settings, Host.NONE).result());
  }

  private Vocabulary vocabulary() {
    return Vocabulary.of(reader.glossary(machine));
  }

  private String shown(Term term) {
    String shown = vocabulary().show(term, Printer.BACKSLASH);
    return shown != null ? shown : Printer.BACKSLASH.print(term);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Node (Node Leaf 4 Leaf) 3 Leaf |",
        "Node Leaf true (Node Leaf 0 Leaf) |",
        "Cons 1 (Cons 2 Nil) |",
        "Turned 1 2 |",
        "[1, 2, 3] |",
        "[[true,], [\\x.x x, 2]] |",
        "pair 3 0 |",
        "\"a \\\"λ\\\"\\n\\\\\" |",
        "[\"ab\", \"c\"] |",
        "\\x.Node Leaf [x, x x] (Node x 1 x) |",
        "\\Leaf.Node Leaf 2 (\\leaf node.leaf) | \\Leaf1.Node Leaf1 2 Leaf",
        "scott 3 |",
      })
  void dataIsShownAsItWasWritten(String text, String other) {
    String expected = other == null ? text : other;
    assertEquals(expected, shown(result(text, true)));
    if (!text.startsWith("scott")) {
      assertEquals(expected, shown(result(text, false)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPACE_KAM", "BY_VALUE"})
  void recursionIsShownAsItWasWritten(MachineKind kind) {
    machine = kind;
    for (String name : List.of("fact", "even", "odd")) {
      assertEquals(name, shown(result(name, false)));
      assertEquals(
          "Node Leaf " + name + " Leaf", shown(result("Node Leaf " + name + " Leaf", false)));
    }
    String text = "\\n.(let go = \\x.x go in go) n";
    Term local = result("let go = \\x.x go in \\n.go n", false);
    assertEquals(
        kind.isByValue() ? "\\n.(\\x.x (\\v.(let go = \\x.x go in go) v)) n" : text, shown(local));
  }

  private static String data(Random random, int depth, List<String> atoms) {
    if (depth == 0) {
      return atoms.get(random.nextInt(atoms.size()));
    }
    List<String> forms =
        List.of(
            "Node % % %",
            "Cons % %",
            "Cons % (Cons % Nil)",
            "Turned % %",
            "pair % %",
            "[%, %]",
            "[%,]",
            "ssucc %",
            "scons % %",
            "\\x.%",
            "\\Leaf.%",
            "\\z.z x %",
            "\\c n.c % (x n)",
            "y % %",
            "Node %",
            "\\y.[y, %]",
            "\\c n.c x (c % n)");
    var text = new StringBuilder("(");
    for (char c : forms.get(random.nextInt(forms.size())).toCharArray()) {
      text.append(c == '%' ? data(random, random.nextInt(depth), atoms) : c);
    }
    return text + ")";
  }

  /** A normal form is the normal form of its text, by the second implementation. */
  @Test
  void whatIsShownReducesToTheTerm() {
    var random = new Random(22);
    List<String> atoms =
        List.of("x", "y", "Leaf", "Nil", "nil", "0", "2", "true", "szero", "\"a\"");
    for (int i = 0; i < 400; i++) {
      String text = "\\x y." + data(random, 4, atoms);
      Term normal = result(text, true);
      Tree back = Tree.parse(Printer.ASCII.print(read(shown(normal)).term()));
      for (Tree next = back; next != null; next = next.reduce()) {
        back = next;
      }
      assertEquals(Tree.parse(Printer.ASCII.print(normal)).nameless(), back.nameless(), text);
      Term weak = result(text, false);
      assertTrue(Terms.equal(normal, result(shown(weak), true)), text);
    }
  }

  @Test
  void anyTermReadsBackAsAnEqualOne() {
    for (Tree tree : Tree.random(22, 300)) {
      Term term = read("\\q.q (" + tree.source() + ")").term();
      Term back = read(shown(term)).term();
      Settings few =
          Settings.DEFAULT.weak(
              machine, new Settings.Limits(BigInteger.valueOf(10_000), null, true));
      assertTrue(
          !(requests.compare(term, back, few, Host.NONE) instanceof Verdict.Different),
          tree::source);
    }
  }

  @Test
  void largeTermsAreShownOrGivenUp() {
    assertEquals("[1000000, 2]", shown(result("[pow 10 6, 2]", true)));
    String ones = shown(result("50000 (cons 1) nil", true));
    assertEquals("[" + "1, ".repeat(49_999) + "1]", ones);
    assertEquals(
        "pair 1 (".repeat(49_999) + "pair 1 2" + ")".repeat(49_999),
        shown(result("50000 (cons 1) 2", true)));
    machine = MachineKind.BY_VALUE;
    Term huge = result("100 (\\t.Node t 1000 t) Leaf", false);
    assertNull(vocabulary().show(huge, Printer.UNICODE));
    assertTrue(vocabulary().brief(huge, Printer.UNICODE).matches("(Node \\(){99}.{0,2000}….*"));
  }
}
