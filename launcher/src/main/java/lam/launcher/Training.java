package lam.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.launcher.console.Console;
import lam.launcher.console.Status;
import org.graalvm.polyglot.Context;

/**
 * The training run for the JVM's ahead-of-time cache. The classes that it loads are ready at once
 * in every later start.
 */
public final class Training {
  private static final String SMALL = "twice = \\f x.f (f x)\nlet n = twice succ 1 in n not true";

  /** Long enough for the engine to fuse transitions, and to try sharing. */
  private static final String LONG =
      "countdown = \\n.n 0 countdown\npow 2 20 not true (countdown (scott (mul 18 18))) 1";

  private Training() {}

  /** The argument is a folder to write in. */
  public static void main(String[] arguments) throws IOException {
    // Every start pays for each class in the cache, and only long runs need Graal's.
    System.setProperty("truffle.UseFallbackRuntime", "true");
    run("-e", SMALL, "--normalize", "--format", "json");
    System.setProperty("lam.tune", "generateAfter=1");
    run("-e", LONG, "--no-share");
    // The run waits for its generated code, so that all the classes which make that are loaded.
    System.setProperty("lam.tune", "generateAfter=0");
    run("-e", LONG, "--as", "nat");
    run("-e", LONG, "--no-share", "--max-steps", "1e9");
    // Even runs that halt often try the prover of endless runs, so its classes belong in the cache.
    expect(Status.LIMIT, new byte[0], "-e", "(\\x.x x x) (\\x.x x x)");
    expect(Status.LIMIT, new byte[0], "-e", LONG, "--max-steps", "1e4");
    feed(new byte[] {'a'}, "-e", "I", "--io", "bytes");
    feed(run("expand", "-e", "I", "--to", "blc"), "-", "--from", "blc", "--io", "bits");
    run("-e", SMALL, "--machine", "by-value");
    run("-e", LONG, "--machine", "by-need");
    run("steps", "-e", SMALL);
    run("equal", "pow 4 6", "pow 8 4");
    run("expand", "-e", "\\n.12 (\\t.n t t) n", "--normalize", "--to", "blc");
    feed("two = 2\nI\nsucc two\n".getBytes(UTF_8), "-", "--lines", "--normalize");
    run("test", "-e", "test sum: add 1 1 == 2\neval one: I a =n> a");
    run("trace", "-e", SMALL);
    run("bound", "-e", "map not", "--io", "bits");
    expect(Status.FAULTY, new byte[0], "bound", "-e", "reverse", "--io", "bits");
    // Scripts and tools need a context.
    run("-e", SMALL, "--polyglot");
    run("type", "-e", SMALL);
    feed(run("type", "-e", SMALL, "--format", "json"), "check", "-");
    Path file = Files.writeString(Path.of(arguments[0], "small.lam"), SMALL);
    LamLauncher.main(new String[] {file.toString()});
  }

  private static byte[] run(String... arguments) {
    return feed(new byte[0], arguments);
  }

  private static byte[] feed(byte[] input, String... arguments) {
    return expect(Status.DONE, input, arguments);
  }

  private static byte[] expect(Status status, byte[] input, String... arguments) {
    var out = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(input);
    var console = new Console(in, out, System.err, Path.of(""), Console.Terminals.NONE);
    if (new Invocation(List.of(arguments), console).execute(Context::newBuilder) != status.code()) {
      throw new IllegalStateException("lam " + String.join(" ", arguments) + " failed");
    }
    return out.toByteArray();
  }
}
