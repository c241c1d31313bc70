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
    List<String> order =
        Stream.of(".outcome", ".stored", ".scheduling", ".inputs", ".status", "")
            .map(reconcile::concat)
            .toList();
    assertThat(CLASSES.getPackage(reconcile).getSubpackages())
        .map(JavaPackage::getName)
        .isSubsetOf(order);
    for (int i = 1; i < order.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(order.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(order.get(i))
          .check(CLASSES);
    }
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
