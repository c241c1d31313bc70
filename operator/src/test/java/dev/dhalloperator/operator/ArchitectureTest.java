package dev.dhalloperator.operator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import dev.dhalloperator.operator.cluster.Cluster;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.dhalloperator.operator";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** Each package, and those that it may use. */
  private static final Map<String, List<String>> USES =
      Map.of(
          "api", List.of(),
          "cluster", List.of(),
          "runtime", List.of(),
          "apply", List.of("cluster"),
          "health", List.of("cluster"),
          "drift", List.of("cluster", "apply"),
          "source", List.of("api"),
          "render", List.of("api", "runtime"),
          "admission", List.of("api", "apply", "render", "runtime"),
          "reconcile",
              List.of("api", "apply", "cluster", "drift", "health", "render", "runtime", "source"));

  private static final Map<String, List<String>> PARTS_OF_RECONCILE =
      Map.of(
          "outcome", List.of(),
          "stored", List.of("outcome"),
          "inputs", List.of("outcome", "stored"),
          "scheduling", List.of("outcome", "stored"),
          "status", List.of("outcome", "stored", "inputs"),
          "plan", List.of("outcome", "stored", "inputs", "scheduling", "status"));

  @Test
  void packagesKeepTheirOrder() {
    LayeredArchitecture layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture();
    for (String name : USES.keySet()) {
      layers = layers.layer(name).definedBy(ROOT + "." + name + "..");
    }
    for (Map.Entry<String, List<String>> rule : USES.entrySet()) {
      var layer = layers.whereLayer(rule.getKey());
      layers =
          rule.getValue().isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(rule.getValue().toArray(String[]::new));
    }
    layers.check(CLASSES);
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void thePartsOfReconcileKeepTheirOrder() {
    String reconcile = ROOT + ".reconcile";
    assertThat(CLASSES.getPackage(reconcile).getSubpackages())
        .map(JavaPackage::getRelativeName)
        .hasSameElementsAs(PARTS_OF_RECONCILE.keySet());
    PARTS_OF_RECONCILE.forEach(
        (part, allowed) -> {
          Stream<String> forbidden =
              PARTS_OF_RECONCILE.keySet().stream()
                  .filter(other -> !other.equals(part) && !allowed.contains(other))
                  .map(other -> reconcile + "." + other);
          noClasses()
              .that()
              .resideInAPackage(reconcile + "." + part)
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(
                  Stream.concat(Stream.of(reconcile), forbidden).toArray(String[]::new))
              .check(CLASSES);
        });
  }

  @Test
  void leansOnNoInternalsOfJGit() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jgit.internal..")
        .check(CLASSES);
  }

  @Test
  void usesOnlyThePublicPackageOfTheLanguage() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.dhalloperator.dhall.internal..", "dev.dhalloperator.cli..")
        .check(CLASSES);
  }

  @Test
  void whatTouchesATenantsObjectsCannotReachTheOperatorsOwnRights() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".reconcile..")
        .should()
        .callMethod(Cluster.class, "asOperator")
        .check(CLASSES);
  }
}
