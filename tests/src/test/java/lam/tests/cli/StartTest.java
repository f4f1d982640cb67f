package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The start script, the JVM's flags, the AOT cache, and the end when memory is full. */
class StartTest {
  private static Lam.Result spawnWith(String variable, String value, String... arguments) {
    ProcessBuilder builder = Lam.launcher(arguments);
    builder.environment().put(variable, value);
    return Lam.finish(builder, new byte[0]);
  }

  @ParameterizedTest
  @CsvSource({"run, --vm.Xmx16m", "type, --vm.Xmx32768k", "run, --vm.XX:+UseG1GC"})
  void theUsersHeapAndCollectorOverruleTheDefaults(String command, String option) {
    assertTrue(Lam.spawn(command, "-e", "I I", option).expect(0).out().contains("λa.a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void soDoThoseInTheEnvironment(String variable) {
    String options = "-XX:+UseG1GC -Xmx64m '-Dtwo=a b' -Xmn8m -XX:+PrintCommandLineFlags";
    String flags = spawnWith(variable, options, "type", "-e", "I I").expect(0).err();
    assertTrue(flags.contains("-XX:+UseG1GC") && flags.contains("MaxNewSize=8388608"), flags);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -Xshare:off",
    "_JAVA_OPTIONS, -Xshare:off",
    "JDK_JAVA_OPTIONS, -Xshare:auto -XX:SharedArchiveFile=/nonexistent.jsa",
    "JAVA_TOOL_OPTIONS, -Xmx40g",
    "XDG_CACHE_HOME, relative"
  })
  void itStartsInAnyEnvironment(String variable, String value) {
    assertTrue(spawnWith(variable, value, "type", "-e", "I I").expect(0).out().contains("λa.a"));
    assertFalse(Files.exists(Lam.ROOT.resolve("relative")));
  }

  /** What an agent must have. */
  public static final class Agent {
    private Agent() {}

    public static void premain(String argument) {
      System.err.print(argument);
    }
  }

  @Test
  void itStartsWithAnAgent(@TempDir Path folder) throws IOException {
    var manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
    String name = Agent.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("agent.jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        var in = Agent.class.getResourceAsStream("/" + name)) {
      out.putNextEntry(new JarEntry(name));
      in.transferTo(out);
    }
    Lam.Result result = spawnWith("JAVA_TOOL_OPTIONS", "-javaagent:" + jar + "=here", "-e", "I I");
    assertEquals("λa.a", result.line());
    assertEquals("here", result.err());
  }

  @Test
  void theCacheFitsALargeMachine() {
    String log =
        Lam.spawn("-e", "I", "--vm.XX:MaxRAM=256g", "--vm.Xlog:class+load:stderr").expect(0).err();
    assertTrue(log.contains(" lam.machine.Meter source: shared objects file"));
  }

  @ParameterizedTest
  @CsvSource({"run, 1", "--normalize, 1", "expand, 4", "--vm.XX:TieredStopAtLevel=4, 4"})
  void theCollectorIsSerialAndOnlyTheMachineGoesWithoutC2(String word, int level) {
    String flags = Lam.spawn(word, "-e", "I", "--vm.XX:+PrintFlagsFinal").expect(0).err();
    assertTrue(flags.matches("(?s).* UseSerialGC +=.true.*"), flags);
    assertTrue(flags.matches("(?s).* TieredStopAtLevel +=." + level + ".*"), flags);
  }

  @Test
  void aPlainRunFindsItsClassesInTheCacheAndMakesNoContext() {
    String log = Lam.spawn("examples/paper.lam", "--vm.Xlog:class+load:stderr").expect(0).err();
    assertTrue(log.contains(" picocli.CommandLine source: shared objects file"));
    assertTrue(log.contains(" lam.machine.Meter source: shared objects file"));
    assertFalse(log.contains("source: file:"), "Graal was loaded");
  }

  @Test
  void aHeapThatIsAllButFullIsALimit() {
    // Nearly all that it allocates is garbage, so each collection makes room for a little more.
    String slowLeak = "Y (\\go x.20 (\\k.I (k I)) I go (\\z.x)) I";
    Lam.Result result =
        Lam.spawn(
            "--vm.Xmx24m",
            "--no-share",
            "--no-cycle-check",
            "--no-cycle-check",
            "-e",
            slowLeak,
            "--format=json");
    assertEquals("memory", result.expect(3).json().get("limit").asText());
    assertTrue(result.err().contains("memory ran out"), result.err());
  }

  @Test
  void theKamFillsItsHeapThoughItsChainsGrow() {
    String grows = "(\\x.x x x) (\\x.x x x)";
    Lam.Result result = Lam.spawn("--vm.Xmx64m", "--machine=kam", "-e", grows).expect(3);
    assertTrue(result.err().contains("memory ran out"), result.err());
  }

  /** An installation whose JVM is a script, which prints its arguments or makes a cache. */
  @Nested
  class WithAnotherJvm {
    private static final String JAVA =
        """
        #!/usr/bin/env bash
        case "$*" in
          *AOTMode=record*) eval "${TRAINING:-}" ;;
          *AOTMode=create*) for flag; do [[ $flag != -XX:AOTCache=* ]] || echo >"${flag#*=}"; done ;;
          *) printf '%s\\n' "$@" ;;
        esac
        """;

    @TempDir private Path home;

    @BeforeEach
    void install() throws IOException {
      for (String folder : List.of("bin", "lib", "runtime/bin")) {
        Files.createDirectories(home.resolve(folder));
      }
      Path source = Lam.ROOT.resolve("native/src");
      var modes = StandardCopyOption.COPY_ATTRIBUTES;
      Files.copy(source.resolve("bin/lam"), home.resolve("bin/lam"), modes);
      Files.copy(source.resolve("make-cache"), home.resolve("lib/make-cache"), modes);
      Files.writeString(home.resolve("built"), "1\n");
      Path java = Files.writeString(home.resolve("runtime/bin/java"), JAVA);
      assertTrue(java.toFile().setExecutable(true));
    }

    private ProcessBuilder launcher(String training, String... arguments) {
      var builder = new ProcessBuilder(Lam.concat(List.of(home + "/bin/lam"), arguments));
      builder.environment().put("TRAINING", training);
      return builder;
    }

    private String start(String training, String... arguments) {
      return Lam.finish(launcher(training, arguments), new byte[0]).expect(0).out();
    }

    /** The extensions of what the starts have left. */
    private List<String> left() throws IOException {
      try (Stream<Path> files = Files.list(home.resolve("lib"))) {
        return files
            .map(file -> file.getFileName().toString().replaceFirst(".*\\.", ""))
            .filter(name -> !name.equals("make-cache"))
            .toList();
      }
    }

    @Test
    void onlyAnOptionGoesToTheJvm() {
      String[] halves =
          start("", "-o", "--vm.a", "-e", "-e", "--vm.b", "-e=I", "--vm.c", "--", "--vm.d", "--dap")
              .split("-m\n.*\n");
      assertTrue(halves[0].endsWith("\n-b\n-c\n") && !halves[0].contains("/tools"), halves[0]);
      assertEquals("-o --vm.a -e -e -e=I -- --vm.d --dap ", halves[1].replace('\n', ' '));
    }

    @Test
    void onlyLinuxGetsItsFlags() {
      for (String system : List.of("linux-gnu", "darwin24")) {
        ProcessBuilder builder = launcher("", "check");
        builder.environment().put("OSTYPE", system);
        String flags = Lam.finish(builder, new byte[0]).expect(0).out();
        assertEquals(system.startsWith("linux"), flags.contains("linux.options"), flags);
      }
    }

    @Test
    void aCacheThatCouldNotBeMadeIsTriedAgain() throws IOException {
      assertFalse(start("exit 1").contains("AOTCache"));
      assertTrue(start("").contains("AOTCache"));
      assertEquals(List.of("aot"), left());
    }

    @Test
    void aCacheThatWasWrittenToIsNotUsed() throws IOException {
      String cache = start("").replaceFirst("(?s).*-XX:AOTCache=([^\n]*).*", "$1");
      Files.writeString(Path.of(cache), "damaged");
      assertFalse(start("exit 1").contains("AOTCache"));
      assertTrue(start("").contains("AOTCache"));
      assertEquals("\n", Files.readString(Path.of(cache)));
    }

    @Test
    void butNotAtEveryStart() {
      for (int failures = 0; failures < 3; failures++) {
        start("exit 1");
      }
      assertFalse(start("").contains("AOTCache"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFirstStartThatIsKilledLeavesNothing(boolean withItsChildren) throws Exception {
      Path begun = home.resolve("begun");
      Process lam = launcher("touch '" + begun + "'; exec sleep 100").start();
      while (!Files.exists(begun)) {
        assertTrue(lam.isAlive());
        Thread.sleep(10);
      }
      List<ProcessHandle> children = lam.descendants().toList();
      if (withItsChildren) {
        children.forEach(ProcessHandle::destroyForcibly);
      } else {
        lam.destroyForcibly();
      }
      lam.waitFor();
      while (children.stream().anyMatch(child -> child.info().command().isPresent())) {
        Thread.sleep(10);
      }
      assertEquals(withItsChildren ? List.of("draft") : List.of(), left());
      start("");
      assertEquals(List.of("aot"), left());
    }
  }
}
