package dev.dhalloperator.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.dhalloperator.cli";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void usesNoInternalsButToolingAndNoClusterClient() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "..",
            "dev.dhalloperator.manifests..",
            "dev.dhalloperator.dhall",
            "dev.dhalloperator.dhall.internal.tooling",
            "java..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void packagesKeepTheirOrder() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("main")
        .definedBy(ROOT)
        .layer("command")
        .definedBy(ROOT + ".command")
        .optionalLayer("changes")
        .definedBy(ROOT + ".changes")
        .optionalLayer("plan")
        .definedBy(ROOT + ".plan")
        .optionalLayer("status")
        .definedBy(ROOT + ".status")
        .optionalLayer("report")
        .definedBy(ROOT + ".report")
        .optionalLayer("cluster")
        .definedBy(ROOT + ".cluster")
        .layer("config")
        .definedBy(ROOT + ".config")
        .layer("frame")
        .definedBy(ROOT + ".frame")
        .whereLayer("main")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("command")
        .mayOnlyBeAccessedByLayers("main")
        .whereLayer("changes")
        .mayOnlyBeAccessedByLayers("command")
        .whereLayer("plan")
        .mayOnlyBeAccessedByLayers("command")
        .whereLayer("status")
        .mayOnlyBeAccessedByLayers("command")
        .whereLayer("report")
        .mayOnlyBeAccessedByLayers("command", "changes", "plan")
        .whereLayer("cluster")
        .mayOnlyBeAccessedByLayers("command", "plan", "status")
        .whereLayer("config")
        .mayOnlyBeAccessedByLayers("command", "changes", "plan")
        .check(CLASSES);
  }

  @Test
  void onlyTheEntryPointsTouchTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT)
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }
}
