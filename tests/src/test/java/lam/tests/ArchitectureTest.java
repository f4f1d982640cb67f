package lam.tests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies run one way. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("lam");

  /** The layers of the language from the bottom up, each with all those that it may use. */
  @ParameterizedTest
  @CsvSource({
    "api,       ''",
    "term,      ''",
    "charset,   term",
    "types,     term cost",
    "inputs,    term types",
    "write,     term types",
    "rewriting, term",
    "cost,      term rewriting",
    "read,      term charset types inputs cost request",
    "request,   term types write cost rewriting",
    "view,      term types write cost rewriting request",
    "claims,    term types inputs cost rewriting request",
    "machine,   term cost rewriting",
    "turing,    term read request",
    "analysis.frozen,  term types cost rewriting request machine",
    "analysis.endless, term request machine analysis.frozen",
    "analysis.invariant, term types cost analysis.fold",
    "run.divergence, term types cost request machine analysis.frozen analysis.endless analysis.invariant",
    "run.drive,   term cost read request machine analysis.frozen run.divergence",
    "run.normal,  term cost request machine analysis.frozen run.drive",
    "run.explain, term cost read rewriting request machine analysis.frozen run.drive run.normal",
    "analysis.heap, term types cost request machine analysis.frozen run.drive",
    "run, term types cost read rewriting request machine analysis.frozen analysis.endless analysis.heap analysis.invariant",
    "analysis,  term types inputs cost rewriting request machine run",
    "derive,    api term types write cost read request machine run",
    "answer,    term types write cost read rewriting request turing run derive analysis claims",
    "truffle,   api term charset types inputs write rewriting cost request machine run derive answer view",
    "launcher,  term charset types inputs write cost rewriting request answer view",
    "server,    term charset types cost request answer view launcher.lsp"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
    String[] allowed =
        Stream.of((layer + " " + below).split(" "))
            .map(it -> "lam." + it + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(resideInAPackage("lam..").and(resideOutsideOfPackages(allowed)))
        .check(CODE);
  }

  @Test
  void dataAndTheCheckerNeedNothingButJava() {
    classes()
        .that()
        .resideInAnyPackage("lam.api", "lam.term", "lam.types..", "lam.cost", "lam.request")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("lam..", "java..", "org.jspecify..", "")
        .check(CODE);
  }

  /** So it compiles for a browser, with empty stand-ins for a node and the compiler's hints. */
  @Test
  void theEngineIsHandedItsToolsCompilersAndThreads() {
    String handedIn = "lam\\.(machine\\.(watched|graal|bytecode|heap\\.bytecode)|run\\.jvm)\\..*";
    String truffle = "com\\.oracle\\.(?!.*\\.(Node|CompilerDirectives|ExplodeLoop)(\\$.*)?$).*";
    String jvm = "java\\.(lang\\.(Thread|classfile\\.)|util\\.concurrent\\.).*";
    noClasses()
        .that()
        .resideInAnyPackage("lam.machine..", "lam.run..")
        .and()
        .haveNameNotMatching(handedIn)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(String.join("|", handedIn, truffle, jvm))
        .check(CODE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("lam.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theLauncherKnowsNoNodes() {
    noClasses()
        .that()
        .resideInAPackage("lam.launcher..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.oracle.truffle..")
        .check(CODE);
  }

  @Test
  void onlyTheLauncherPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("lam.launcher..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(CODE);
  }

  /** Of the machines, an audit of the checker must read only their names and transitions. */
  @Test
  void theCheckerStandsAlone() {
    classes()
        .that()
        .resideInAPackage("lam.types..")
        .should()
        .onlyDependOnClassesThat()
        .haveNameMatching(
            "(\\[+L)?(java\\..*|org\\.jspecify\\..*|lam\\.types\\..*|lam\\.cost\\.(MachineKind|Transition|Measure);?|lam\\.term\\.(Term|Terms|FreeIndices|Dag|Exact|Size|Peak|Names|Keyword|Fault|Span|DataType|FieldType)\\b.*)|\\[+[A-Z]")
        .check(CODE);
  }

  /** The other package that uses Jackson only asks it for the encoding of a text. */
  @Test
  void jsonIsWrittenInOnePlace() {
    noClasses()
        .that()
        .resideOutsideOfPackages("lam.write", "lam.charset")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CODE);
  }

  /**
   * A browser has no command line, terminal, files, threads or Truffle. A view may read its own
   * resources.
   */
  @Test
  void aViewIsAFunctionOfAResult() {
    classes()
        .that()
        .resideInAnyPackage("lam.view..", "lam.write")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "lam..",
            "java.lang..",
            "java.math",
            "java.io",
            "java.nio.charset",
            "java.util",
            "java.util.function",
            "java.util.regex",
            "java.util.stream",
            "com.fasterxml..",
            "org.jspecify..",
            "")
        .check(CODE);
    noClasses()
        .that()
        .resideInAnyPackage("lam.view..", "lam.write")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(io\\.(File|Console)|lang\\.(Thread|Runtime\\b|Process)).*")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .orShould()
        .callMethod(System.class, "getenv")
        .check(CODE);
  }
}
