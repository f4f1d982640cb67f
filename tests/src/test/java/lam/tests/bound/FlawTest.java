package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import lam.request.Bound;
import lam.request.Host;
import lam.request.Settings;
import lam.types.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which a stream program writes malformed output, or stalls. */
class FlawTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cp = cp; cp                                                           | bits  | STALL     | ""
          cp = \\l.l (\\h t u.cp l) nil; cp                                     | bits  | STALL     | "0"
          cp = \\l.l (\\h t u.h (cp t) (cp l)) nil; cp                          | bits  | STALL     | "1"
          cp = \\l.l (\\h t u.cons h (cp t)) omega; cp                          | bytes | STALL     | ""
          \\l.l (\\a t u.t (\\b s v.a l (b omega l)) l) l                       | bits  | STALL     | "10"
          cp = \\l.l (\\h t u.cons h (cp t)) I; cp                              | bits  | MALFORMED | ""
          \\l.l (\\a t u.t (\\b s v.a l (b l I)) l) l                           | bits  | MALFORMED | "11"
          \\l.isnil l l (isnil (tail l) l (head (tail l) l (head l l I)))       | bits  | MALFORMED | "11"
          map tail                                                              | bytes | MALFORMED | "\\x00"
          """)
  void aFlawIsFoundWithItsInput(String source, String family, Bound.Flaw.Kind kind, String input) {
    Bound.Flaw flaw =
        BoundTest.search(source, Family.WORDS.get(family), Settings.DEFAULT, Host.NONE)
            .flaw()
            .get()
            .orElseThrow();
    assertEquals(kind, flaw.kind());
    assertEquals(input, flaw.spelling());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          map not                            | bits
          filter I                           | bits
          \\l.Y (cons true)                  | bits
          \\l.isnil l l (cons (head l) l)    | bits
          filter head                        | bytes
          """)
  void aSoundProgramHasNoFlaw(String source, String family) {
    Bound bound = BoundTest.search(source, Family.WORDS.get(family), Settings.DEFAULT, Host.NONE);
    assertEquals(Bound.Verdict.BOUNDED, bound.verdict());
    assertEquals(Optional.empty(), bound.flaw().get());
  }
}
