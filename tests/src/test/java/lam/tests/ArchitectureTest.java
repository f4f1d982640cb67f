package lam.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;

/** Dependencies run one way. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("lam");

  private static void onlyUses(String name, String... others) {
    classes()
        .that()
        .resideInAPackage(name)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Lam.concat(List.of(name, "java..", "org.jspecify..", ""), others)
                .toArray(String[]::new))
        .check(CODE);
  }

  @Test
  void theCheckerKnowsNoMachine() {
    onlyUses("lam.term");
    onlyUses("lam.types", "lam.term");
  }

  /** An audit of the checker can leave these out. */
  @Test
  void theCheckerNeedsNoPrinterOrWriter() {
    String others =
        "lam\\.types\\.(CertificateWriter|Numbering|Judgment\\w*|TypePrinter|Place|Chain)(\\$.*)?";
    noClasses()
        .that()
        .resideInAPackage("lam.types")
        .and()
        .haveNameNotMatching(others)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(others)
        .check(CODE);
  }

  @Test
  void theApiStandsAlone() {
    onlyUses("lam.api");
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("lam.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theLauncherSeesOnlyDataAndServices() {
    noClasses()
        .that()
        .resideInAPackage("lam.launcher..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.oracle.truffle..", "lam.machine..", "lam.run", "lam.truffle..")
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
}
