package lam.tests.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.List;
import lam.launcher.Invocation;
import lam.launcher.console.Console;
import lam.tests.support.Lam;
import lam.write.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What any front end relies on. */
class ViewsTest {
  @ParameterizedTest
  @ValueSource(strings = {"run", "type", "type --system multi", "trace --types", "report"})
  void aCommandWithoutToolsNeedsNoPolyglotContext(String command) {
    var out = new ByteArrayOutputStream();
    var console =
        new Console(InputStream.nullInputStream(), out, out, Lam.ROOT, Console.Terminals.NONE);
    var invocation =
        new Invocation(Lam.concat(List.of(command.split(" ")), "-e", Lam.PAPER), console);
    assertEquals(0, invocation.execute(() -> fail("a context was made")), out::toString);
  }

  @Test
  void aProgramsOutputComesOnceAndOnlyWithItsType() {
    List<String> type = List.of("type", "-e", "map not", "--io", "bits");
    assertEquals("1010", Lam.feed("0101", type.toArray(String[]::new)).expect(0).out());
    List<String> run = List.of("run", "-e", "map not", "--io", "bits", "--format=json");
    long length =
        Lam.parse(Lam.feed("0101", run.toArray(String[]::new)).err()).get("transitions").asLong();
    List<String> cut = Lam.concat(type, "--max-steps=" + (length - 1));
    assertEquals("", Lam.feed("0101", cut.toArray(String[]::new)).expect(3).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a"})
  void jsonComesInPiecesOfWholeCharacters(String start) {
    String text = start + "𝑥".repeat(20_000);
    var bytes = new ByteArrayOutputStream();
    Json.write(text, false, piece -> bytes.writeBytes(piece.toString().getBytes(UTF_8)));
    assertEquals('"' + text + '"', bytes.toString(UTF_8));
  }

  @Test
  void aCountThatADoubleMayRoundIsAString() {
    List<Object> counts = List.of((1L << 53) - 1, BigInteger.TWO.pow(53));
    assertEquals("[9007199254740991, \"9007199254740992\"]", Json.of(counts, true));
  }
}
