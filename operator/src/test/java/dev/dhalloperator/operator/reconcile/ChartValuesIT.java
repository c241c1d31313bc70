package dev.dhalloperator.operator.reconcile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.schema.chart.Chart;
import dev.dhalloperator.manifests.schema.chart.ChartPackage;
import dev.dhalloperator.testing.AuditTrail;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A chart's values reach a kind that, like a HelmRelease, stores whatever it is given. */
class ChartValuesIT extends OperatorFixture {
  private static final String GROUP = "charts.example.com";
  private static final String WIDGETS = GROUP + "/v1/widgets";
  private static final Map<String, byte[]> CHART =
      Map.of(
          "Chart.yaml", "name: app".getBytes(UTF_8),
          "values.yaml", "{ image: { tag: a, digest: b }, probe: { port: 1 } }".getBytes(UTF_8));

  @Test
  void whatIsSetIsStoredWithItsNullsAndIsNoDrift() {
    new WidgetKind(cluster, GROUP).serve("v1");
    grantClusterWide("widgets");
    var files = ChartPackage.generate(new Chart("app", CHART, List.of()), _ -> {});
    Config config = config("app").set("files", files);

    config.expression(release("digest = chart.JSON.string \"c\"")).apply().await("Applied");
    config.expression(release("digest = chart.JSON.null")).apply().await("Applied");

    assertThat(live(WIDGETS, "app").at("/spec/values"))
        .isEqualTo(Yaml.tree("image: { tag: z, digest: null }"));
    AuditTrail trail = cluster.audit();
    recheck(config, "app");
    assertThat(objectWrites(trail)).isEmpty();

    config.expression(release("other = chart.JSON.bool True")).apply().await("Applied");

    assertThat(live(WIDGETS, "app").at("/spec/values"))
        .isEqualTo(Yaml.tree("image: { tag: z, other: true }"));
  }

  private static String release(String untyped) {
    var values =
        """
        spec.values = chart.toJSON (chart.blank with image.?.tag = Some "z"
                                                with image.?.untyped = chart.untyped (toMap { %s }))
        """
            .formatted(untyped);
    return "let chart = ./package.dhall in "
        + Samples.object(GROUP + "/v1", "Widget", "app", values);
  }
}
