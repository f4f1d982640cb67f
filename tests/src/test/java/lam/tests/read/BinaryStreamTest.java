package lam.tests.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A binary term on standard input, and the input that follows it there. */
class BinaryStreamTest {
  /** Gives the bytes one at a time, as a slow pipe does. */
  private static String trickle(byte[] input, String... arguments) {
    var in =
        new ByteArrayInputStream(input) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(1, length));
          }
        };
    var out = new ByteArrayOutputStream();
    assertEquals(0, Lam.call(in, out, OutputStream.nullOutputStream(), arguments));
    return out.toString(UTF_8);
  }

  @ParameterizedTest
  @CsvSource({"blc8, ' '", "blc, 0010"})
  void outputComesBeforeTheInputEnds(String kind, String identity) throws Exception {
    Process echo = Lam.launcher("-", "--from", kind, "--io=bytes").start();
    echo.getOutputStream().write(identity.getBytes(UTF_8));
    for (int letter : "1a\n".getBytes(UTF_8)) {
      echo.getOutputStream().write(letter);
      echo.getOutputStream().flush();
      assertEquals(letter, echo.getInputStream().read());
    }
    echo.getOutputStream().close();
    assertEquals(0, echo.waitFor());
  }

  @ParameterizedTest
  @CsvSource({
    "0010abc, bits, 101",
    "0010 a⏎, bits, 010",
    "00 10⏎11 0⏎, bits, 110",
    "0010⏎, bits, ''",
    "0010⏎⏎é 1⏎, bytes, ⏎é 1⏎",
    "001001, bytes, 01"
  })
  void anyBytesMayFollow(String input, String unit, String output) {
    String text = input.replace('⏎', '\n');
    String expected = output.replace('⏎', '\n');
    assertEquals(expected, Lam.feed(text, "-", "--from=blc", "--io", unit).expect(0).out());
    assertEquals(expected, trickle(text.getBytes(UTF_8), "-", "--from=blc", "--io", unit));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void theBitsMayBeInAnyEncoding(String charset) {
    byte[] text = "\uFEFF00\u00A010\r\n110\r\n".getBytes(Charset.forName(charset));
    assertEquals("110", trickle(text, "-", "--from=blc", "--io=bits"));
  }

  @Test
  void theTermEndsWhereItDoesInAFile() {
    for (Tree term : Tree.random(21, 30)) {
      for (String kind : new String[] {"blc", "blc8"}) {
        var input = new ByteArrayOutputStream();
        input.writeBytes(Lam.run("expand", "-e", "K I " + term.source(), "--to", kind).bytes());
        input.writeBytes("0x1".getBytes(UTF_8));
        assertEquals("0x1", trickle(input.toByteArray(), "-", "--from", kind, "--io=bytes"));
      }
    }
  }
}
