package lam.tests.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lam.tests.support.Fuzzer;
import org.junit.jupiter.api.Test;

/**
 * Sources with the forms of declared data, damaged word by word, may be refused but never crash.
 */
class SyntaxFuzzTest {
  private static final String SOURCE =
      """
      data T = A | B T bool | C [ [ U ] ] any ;
      data U = U T scott ;
      f x = case x of A -> g x | B t _ -> ( case t of | C l _ -> l | _ -> f t ) | _ -> let y = x in y ;
      g l = case l of nil -> [ ] | cons h t -> \\u . case h of true -> f u | false => forceT t u ;
      """;

  private static final String TERM = "f ( B A true )";
  private static final String TESTS =
      """
      data V = V | W V [ bool ] ;
      test a : forceV v I == v for all v : V , b c : bool up to 1 ;
      test b : beta ( case v of V -> 0 | _ -> 1 ) <= 9 n + 9 by value for all v : V up to 2 ;
      """;

  @Test
  void damagedSourcesAreReadOrRefused() throws IOException {
    var random = new Random(34);
    for (int round = 0; round < 1000; round++) {
      boolean isTests = round % 3 == 0;
      var words =
          new ArrayList<>(
              List.of((SOURCE + (isTests ? TESTS : TERM)).replace("\n", " \n ").split(" ", -1)));
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        String word = words.get(random.nextInt(words.size()));
        int at = random.nextInt(words.size());
        switch (random.nextInt(3)) {
          case 0 -> words.add(at, word);
          case 1 -> words.set(at, word);
          default -> words.remove(at);
        }
      }
      String text = String.join(" ", words).replace("\n ", "\n");
      try {
        Fuzzer.read(isTests ? "tests" : "source", text.getBytes(UTF_8));
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(text, e);
      }
    }
  }
}
