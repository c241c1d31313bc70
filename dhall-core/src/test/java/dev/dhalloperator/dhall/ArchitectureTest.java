package dev.dhalloperator.dhall;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "dev.dhalloperator.dhall.internal.";

  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "limits",
          "syntax",
          "parser",
          "printer",
          "eval",
          "binary",
          "format",
          "typecheck",
          "export",
          "imports.location",
          "imports.workspace",
          "imports.failure",
          "imports.policy",
          "imports.http",
          "imports.loaded",
          "imports.cache",
          "imports",
          "trace",
          "binding",
          "tooling");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.dhalloperator.dhall");

  @Test
  void internalPackagesKeepTheirOrder() {
    assertThat(CLASSES.getPackage("dev.dhalloperator.dhall.internal").getSubpackagesInTree())
        .allSatisfy(
            found -> assertThat(ORDER).contains(found.getName().substring(INTERNAL.length())));
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              ORDER.subList(0, i).stream().map(INTERNAL::concat).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(INTERNAL + ORDER.get(i))
          .check(CLASSES);
    }
  }

  @Test
  void theCacheKnowsNothingOfHttp() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "imports.cache")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + "imports.http")
        .check(CLASSES);
  }

  @Test
  void thePartsOfAWorkspaceDoNotKnowIt() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "imports.workspace")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Workspace.class)
        .check(CLASSES);
  }

  @Test
  void noInternalTypeIsInAPublicSignature() {
    List<String> signatures =
        CLASSES.getPackage("dev.dhalloperator.dhall").getClasses().stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(ArchitectureTest::publicSignatures)
            .toList();

    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(text -> text.contains(INTERNAL) || text.contains("dev.dhalloperator.net."));
  }

  private static Stream<String> publicSignatures(Class<?> type) {
    return Stream.of(
            Stream.ofNullable(type.getGenericSuperclass()).map(Type::getTypeName),
            Stream.of(type.getGenericInterfaces()).map(Type::getTypeName),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getMethods()).map(Method::toGenericString),
            Stream.of(type.getFields()).map(Field::toGenericString))
        .flatMap(Function.identity());
  }

  /** Tooling is built on the facade, as the CLI is, and the facade on everything else. */
  @Test
  void theFacadeDoesNotUseTooling() {
    noClasses()
        .that()
        .resideInAPackage("dev.dhalloperator.dhall")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + "tooling")
        .check(CLASSES);
  }

  @Test
  void internalsBelowToolingDoNotUseTheFacade() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .and()
        .resideOutsideOfPackage(INTERNAL + "tooling")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Dhall.class, DhallValue.class)
        .check(CLASSES);
  }

  @Test
  void theLanguageKnowsNothingOfKubernetes() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.fabric8..", "io.quarkus..", "dev.dhalloperator.manifests..")
        .check(CLASSES);
  }
}
