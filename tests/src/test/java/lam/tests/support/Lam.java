package lam.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import lam.launcher.Invocation;
import lam.launcher.console.Console;
import org.graalvm.polyglot.Context;

/** Runs the command line: in this process, which is quick, or as users do. */
public final class Lam {
  public static final Path ROOT = Path.of(System.getProperty("lam.root"));
  public static final ObjectMapper JSON = new ObjectMapper();
  public static final String PAPER = "(\\x.(\\y.(\\z.x) (x y)) x) (\\a.a)";

  /** A process that only starts Graal or a tool would spend a third of its time in C2. */
  public static final String WITHOUT_C2 = "--vm.XX:TieredStopAtLevel=1";

  private Lam() {}

  /** What a command came to. */
  public record Result(int status, byte[] bytes, String err) {
    public String out() {
      return new String(bytes, UTF_8);
    }

    public Result expect(int expected) {
      assertEquals(expected, status, () -> err + out());
      assertFalse(err.contains("\tat "), err);
      return this;
    }

    public JsonNode json() {
      return parse(out());
    }

    public List<JsonNode> jsonLines() {
      return out().lines().map(Lam::parse).toList();
    }

    /** The first line of a command that succeeded, without the comment that names a result. */
    public String line() {
      return expect(0).out().lines().findFirst().orElseThrow().replaceFirst("  -- .*", "");
    }
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(text, e);
    }
  }

  /** A figure, which JSON has as a number or as a string. */
  public static BigInteger figure(JsonNode node) {
    return new BigInteger(node.asText());
  }

  public static Result run(String... arguments) {
    return feed("", arguments);
  }

  public static Result feed(String input, String... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status = call(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, arguments);
    return new Result(status, out.toByteArray(), err.toString(UTF_8));
  }

  public static int call(InputStream in, OutputStream out, OutputStream err, String... arguments) {
    var console = new Console(in, out, err, ROOT, Console.Terminals.NONE);
    var invocation = new Invocation(List.of(arguments), console);
    // In a process of its own, GraalVM's launcher would hand these to the context.
    Context.Builder builder = Context.newBuilder().allowExperimentalOptions(true);
    for (String argument : invocation.graalArguments()) {
      String[] option = argument.substring(2).split("=", 2);
      if (option[0].startsWith("lam.")) {
        builder.option(option[0], option.length > 1 ? option[1] : "true");
      }
    }
    return invocation.execute(
        () -> invocation.graalArguments().isEmpty() ? Context.newBuilder() : builder);
  }

  /** The JSON report of a term. */
  public static JsonNode report(String term, String... options) {
    return run(concat(List.of("-e", term, "--format", "json"), options).toArray(String[]::new))
        .json();
  }

  public static List<String> concat(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }

  /** The real launcher, started in the project's root. */
  public static ProcessBuilder launcher(String... arguments) {
    return new ProcessBuilder(concat(List.of(ROOT.resolve("lam").toString()), arguments))
        .directory(ROOT.toFile());
  }

  public static Result spawn(String... arguments) {
    return finish(launcher(arguments), new byte[0]);
  }

  public static Result finish(ProcessBuilder builder, byte[] input) {
    Process process = null;
    try {
      process = builder.start();
      OutputStream in = process.getOutputStream();
      Thread.startVirtualThread(() -> feedAndClose(in, input));
      CompletableFuture<byte[]> out = drain(process.getInputStream());
      CompletableFuture<byte[]> err = drain(process.getErrorStream());
      return new Result(process.waitFor(), out.join(), new String(err.join(), UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(builder.command().toString(), e);
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
    }
  }

  private static void feedAndClose(OutputStream in, byte[] input) {
    try (in) {
      in.write(input);
    } catch (IOException _) {
      // A program need not read its input.
    }
  }

  public static CompletableFuture<byte[]> drain(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return stream.readAllBytes();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        Thread.ofPlatform().daemon()::start);
  }

  /** Skips the test, with the reason, where a program is not installed. */
  public static void requireProgram(String name) {
    boolean found =
        Stream.of(System.getenv("PATH").split(":"))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    assumeTrue(found, name + " is not installed");
  }

  public static List<JsonNode> vectors() {
    try {
      return Files.readAllLines(ROOT.resolve("tests/data/costs.jsonl")).stream()
          .map(Lam::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
