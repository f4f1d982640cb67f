package lam.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.read.Definitions;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each function of the library against its model, by name and by value. */
class LibraryTest {
  static final List<String> MODULES = List.of("nat", "list", "binary", "text");

  static Stream<Model> models() {
    return Stream.of(
            NumberModels.NUMERALS,
            ListModels.LISTS,
            NumberModels.BINARY,
            TextModels.CHARACTERS,
            TextModels.TEXTS)
        .flatMap(List::stream);
  }

  /** What {@code --as} prints is JSON too. */
  static JsonNode value(String term, String shape, String machine) {
    return run(term, "--as", shape, "--machine", machine, "--no-cost");
  }

  static JsonNode run(String term, String... options) {
    List<String> command = Lam.concat(List.of("-", "--max-steps=1e9"), options);
    Lam.Result result = Lam.feed("import \"std/text\"\n" + term, command.toArray(String[]::new));
    assertEquals("", result.expect(0).err());
    return result.json();
  }

  @ParameterizedTest
  @MethodSource("models")
  void aFunctionAgreesWithItsModel(Model model) {
    var random = new Random(22);
    List<Arguments> samples =
        TextModels.CHARACTERS.contains(model)
            ? IntStream.range(0, 256).mapToObj(Arguments::ofCharacter).toList()
            : Stream.concat(
                    Stream.of(Arguments.ofSize(0)), Stream.generate(() -> Arguments.random(random)))
                .limit(40)
                .toList();
    List<String> calls = samples.stream().map(it -> it.in(model.call())).toList();
    for (String machine : List.of("space-kam", "by-value")) {
      JsonNode values = value(calls.toString(), "list:" + model.shape(), machine);
      for (int i = 0; i < samples.size(); i++) {
        assertEquals(
            Lam.JSON.valueToTree(model.expected().apply(samples.get(i))).toString(),
            values.get(i).toString(),
            machine + ": " + calls.get(i));
      }
    }
  }

  /** So no name is defined twice, and none hides one of the prelude. */
  @Test
  void eachDefinitionHasACommentAModelAndANameOfItsOwn() throws IOException {
    var names = new ArrayList<String>();
    for (String module : MODULES) {
      String text =
          Files.readString(
              Lam.ROOT.resolve("language/src/main/resources/lam/read/std/" + module + ".lam"));
      for (var match : Pattern.compile("(?m)^(\\S+) =").matcher(text).results().toList()) {
        String name = match.group(1);
        assertTrue(
            text.contains("\n\n-- " + name + " ") || text.contains("\n\n-- " + name + ":"), name);
        assertFalse(new Definitions(true).withZ().visibleNames().contains(name), name);
        names.add(name);
      }
    }
    assertEquals(models().map(Model::name).sorted().toList(), names.stream().sorted().toList());
  }

  @Test
  void theModulesGoTogetherAndReadAsOrdinaryFilesWithoutAWarning() {
    String imports =
        String.join("", MODULES.stream().map("import \"std/%s\"\n"::formatted).toList());
    assertEquals(3, value(imports + "div 7 2", "nat", "space-kam").asInt());
    for (String module : MODULES) {
      String file = "language/src/main/resources/lam/read/std/" + module + ".lam";
      assertEquals("", Lam.run("-e", "import \"" + file + "\"; I").expect(0).err());
    }
  }
}
