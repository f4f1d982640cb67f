package lam.tests.claims;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Written reductions, against a search of all reducts, and against what lam steps writes. */
class ReductionsTest {
  /** A term with de Bruijn indices. The first free ones are a and b. */
  private sealed interface T {
    /** Free index {@code from} becomes u, and those above it move by so many. */
    default T map(int from, T u, int by) {
      return switch (this) {
        case V(int i) ->
            i < from ? this : i == from && u != null ? u.map(0, null, from) : new V(i + by);
        case L(T body) -> new L(body.map(from + 1, u, by));
        case A(T f, T x) -> new A(f.map(from, u, by), x.map(from, u, by));
      };
    }

    default List<T> reducts() {
      var all = new ArrayList<T>();
      if (this instanceof L(T body)) {
        body.reducts().forEach(it -> all.add(new L(it)));
      } else if (this instanceof A(T f, T x)) {
        if (f instanceof L(T body)) {
          all.add(body.map(0, x, -1));
        }
        f.reducts().forEach(it -> all.add(new A(it, x)));
        x.reducts().forEach(it -> all.add(new A(f, it)));
      }
      return all;
    }

    default String text(int depth) {
      return switch (this) {
        case V(int i) -> i < depth ? "x" + (depth - 1 - i) : i == depth ? "a" : "b";
        case L(T body) -> "(\\x" + depth + " -> " + body.text(depth + 1) + ")";
        case A(T f, T x) -> "(" + f.text(depth) + " " + x.text(depth) + ")";
      };
    }
  }

  private record V(int index) implements T {}

  private record L(T body) implements T {}

  private record A(T function, T argument) implements T {}

  private static T random(Random random, int size, int depth) {
    if (size <= 1) {
      return new V(random.nextInt(random.nextInt(4) == 0 || depth == 0 ? depth + 2 : depth));
    } else if (random.nextInt(3) == 0) {
      return new L(random(random, size - 1, depth + 1));
    }
    int left = 1 + random.nextInt(size - 1);
    T function =
        random.nextBoolean() ? new L(random(random, left, depth + 1)) : random(random, left, depth);
    return new A(function, random(random, size - left, depth));
  }

  /** All the reducts of a term, or null if there are many. */
  private static Set<T> closure(T term) {
    var found = new ArrayList<>(List.of(term));
    for (int i = 0; i < found.size(); i++) {
      found.get(i).reducts().stream()
          .distinct()
          .filter(it -> !found.contains(it))
          .forEach(found::add);
      if (found.size() > 60) {
        return null;
      }
    }
    return new LinkedHashSet<>(found);
  }

  @Test
  void arrowsAgreeWithASearchOfAllReducts() {
    var random = new Random(23);
    var source = new StringBuilder();
    var expected = new ArrayList<Boolean>();
    while (expected.size() < 1500) {
      Set<T> reducts = closure(random(random, 5 + random.nextInt(8), 0));
      if (reducts != null && reducts.size() > 3) {
        List<T> terms = List.copyOf(reducts);
        T from = terms.get(random.nextInt(terms.size() / 2));
        T to = terms.get(random.nextInt(terms.size()));
        List<T> next = from.reducts();
        for (String arrow : List.of("=*>", "=b>", "=n>")) {
          source.append(
              "conf t%d: %s %s %s\n".formatted(expected.size(), from.text(0), arrow, to.text(0)));
          expected.add(
              switch (arrow) {
                case "=*>" -> closure(from).contains(to);
                case "=b>" -> next.contains(to);
                default -> next.indexOf(to) == 0;
              });
        }
      }
    }
    List<JsonNode> rows = Lam.feed(source.toString(), "test", "-", "--format=json").jsonLines();
    assertEquals(expected.size(), rows.size());
    assertTrue(expected.stream().filter(it -> it).count() > 300);
    List<String> lines = source.toString().lines().toList();
    for (int i = 0; i < rows.size(); i++) {
      assertEquals(
          expected.get(i) ? "passed" : "failed", rows.get(i).get("status").asText(), lines.get(i));
    }
  }

  private static void passes(Path folder, String term, String... options) throws IOException {
    var command = List.of("steps", "-e", term, "--format=elsa", "--max-steps=25");
    Lam.Result steps = Lam.run(Lam.concat(command, options).toArray(String[]::new));
    assertNotEquals("", steps.out(), steps.err());
    for (String name : List.of("steps.lc", "steps.lam")) {
      Path file = Files.writeString(folder.resolve(name), steps.out());
      String out = Lam.run("test", file.toString()).out();
      assertEquals("1 test: 1 passed\n", out, steps.out());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mul 2 (succ 1)",
        "a",
        "(\\x y.x) y",
        "y1 = I; (\\x y.x y) y y1",
        "\\add.mul add",
        "\\z.head [z, \"a\"]",
        "+ = add; is-0? = iszero; eval = \\α conf.α conf; eval is-0? ((+) 0 c0)",
        "even n = iszero n true (odd (pred n)); odd n = not (even n); even 1",
        "f x = g x; k = f; \\g.k g",
        "omega",
        "\\x.succ x"
      })
  void lamTestPassesWhatStepsWrites(String term, @TempDir Path folder) throws IOException {
    passes(folder, term, "--eta");
    passes(folder, term, "--full", "--strategy=applicative");
    passes(folder, term, "--strategy=name");
  }

  @Test
  void alsoForRandomTerms(@TempDir Path folder) throws IOException {
    var random = new Random(5);
    for (int i = 0; i < 60; i++) {
      passes(folder, random(random, 12, 0).text(0).replace("x2", "a").replace("x3", "K"), "--eta");
    }
  }
}
