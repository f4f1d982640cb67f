package lam.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** examples/calculator.lam, on expressions that are made together with their values. */
class CalculatorTest {
  private static final String FILE = "examples/calculator.lam";

  /**
   * @param level 0 for a sum, 1 for a product and 2 for a factor
   * @param value null after a division by zero
   */
  private record Expression(String text, int level, BigInteger value) {
    static Expression random(Random random, int depth) {
      if (depth == 0 || random.nextInt(5) == 0) {
        var number = new BigInteger(random.nextInt(8) == 0 ? 70 : 4, random);
        return new Expression(number.toString(), 2, number);
      }
      Expression left = random(random, depth - 1);
      char operator = "+-*/~".charAt(random.nextInt(5));
      if (operator == '~') {
        return new Expression("-" + left.at(2), 2, left.value == null ? null : left.value.negate());
      }
      Expression right = random(random, depth - 1);
      int level = operator == '+' || operator == '-' ? 0 : 1;
      String gap = " ".repeat(random.nextInt(2));
      return new Expression(
          left.at(level) + gap + operator + gap + right.at(level + 1),
          level,
          left.value == null || right.value == null
              ? null
              : apply(operator, left.value, right.value));
    }

    private static BigInteger apply(char operator, BigInteger x, BigInteger y) {
      return switch (operator) {
        case '+' -> x.add(y);
        case '-' -> x.subtract(y);
        case '*' -> x.multiply(y);
        default -> y.signum() == 0 ? null : x.divide(y);
      };
    }

    String at(int needed) {
      return level < needed ? "( " + text + ")" : text;
    }

    String answer() {
      return value == null ? "error: division by zero" : value.toString();
    }
  }

  @Test
  void eachLineGetsItsValue() {
    var random = new Random(22);
    List<Expression> lines = Stream.generate(() -> Expression.random(random, 4)).limit(80).toList();
    String input = String.join("\n", lines.stream().map(Expression::text).toList());
    assertEquals(
        lines.stream().map(Expression::answer).toList(),
        Lam.feed(input, FILE, "--io", "bytes").expect(0).out().lines().toList());
  }

  @Test
  void linesKeepTheirEnds() {
    assertEquals("2\n\n4\n", Lam.feed("1+1\r\n\r\n\t2*2\n", FILE, "--io", "bytes").expect(0).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2*(3+4) | 14
          8-3-2   | 3
          -7/2    | -3
          0*-5    | 0
          007     | 7
          1/(2-2) | error: division by zero
          1 2     | error: expected an operator at '2'
          1.5     | error: expected an operator at '.5'
          (1+2    | error: expected ')' at the end
          1+2)    | error: expected an operator at ')'
          2*      | error: expected a number or '(' at the end
          2*é+1   | error: expected a number or '(' at 'é+1'
          """)
  void aTermAsInput(String expression, String answer) {
    assertEquals(
        Arguments.literal(answer),
        Lam.run(FILE, "--input", Arguments.literal(expression), "--as", "string").line());
  }
}
