package dev.dhalloperator.manifests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.dhalloperator.manifests";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void usesOnlyThePublicPackageOfTheLanguageAndNoClusterClient() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "..",
            "dev.dhalloperator.dhall",
            "java..",
            "javax.crypto..",
            "com.exceptionfactory.jagged..",
            "org.apache.commons.compress..",
            "org.jspecify..",
            "org.snakeyaml..",
            "dev.cel..",
            "com.google.common.collect..",
            "com.google.re2j..",
            "com.github.difflib..",
            "com.fasterxml.jackson.core..")
        .check(CLASSES);
  }

  @Test
  void onlyOnePackageCanLoadCel() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".cel")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.cel..", "com.google.common..")
        .check(CLASSES);
  }

  @Test
  void onlyOneClassCanLoadTheLibraryForAge() {
    noClasses()
        .that()
        .doNotHaveSimpleName("AgeKeyring")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.exceptionfactory..")
        .check(CLASSES);
  }

  @Test
  void packagesKeepTheirOrder() {
    slices().matching("dev.dhalloperator.(**)").should().beFreeOfCycles().check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(ROOT, ROOT + ".config", ROOT + ".yaml", ROOT + ".schema.text")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ROOT + ".schema.generate", ROOT + ".schema.convert", ROOT + ".schema.chart")
        .check(CLASSES);
  }

  @Test
  void thePipelineOpensNoFileAndNoConnection() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT, ROOT + ".config", ROOT + ".yaml", ROOT + ".diff", ROOT + ".sops")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.file\\.(Files|Path)|io\\.File.*|net\\..*)")
        .check(CLASSES);
  }
}
