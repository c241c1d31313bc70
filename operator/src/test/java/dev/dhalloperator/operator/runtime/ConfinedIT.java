package dev.dhalloperator.operator.runtime;

import static dev.dhalloperator.operator.runtime.Sample.configMaps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Installation;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An operator whose rights end at the namespaces listed in the chart. */
class ConfinedIT {
  private final TestCluster cluster = TestCluster.shared();

  @Test
  void itDoesItsWholeJobInTheListedNamespacesAndAsksForNothingElse() {
    try (Tenant first = cluster.newTenant("listed");
        Tenant second = cluster.newTenant("listed");
        Tenant outside = cluster.newTenant("unlisted");
        OperatorProcess _ = start("confined", first.namespace() + "," + second.namespace())) {
      AuditTrail audit = cluster.audit();
      var ignored = new Sample(outside, "app");
      ignored.apply(configMaps("a"));

      for (Tenant tenant : new Tenant[] {first, second}) {
        var config = new Sample(tenant, "app");
        config.apply(configMaps("a"));
        config.await("Applied");
        tenant.kubectl("delete", "configmap/a").orThrow();
        Eventually.holds(() -> assertThat(config.configMapUids()).containsKey("a"));
        tenant.kubectl("delete", "dhall/app").orThrow();
        assertThat(config.configMapUids()).isEmpty();
      }

      assertThat(ignored.read("{.status.conditions}{.metadata.finalizers}")).isEmpty();
      assertThat(audit.requests()).extracting(ApiRequest::code).doesNotContain(403);
      String account = "--as=system:serviceaccount:confined:confined";
      assertThat(outside.kubectl("auth", "can-i", "list", "secrets", account).stdout())
          .startsWith("no");
      assertThat(
              outside.kubectl("auth", "can-i", "impersonate", "serviceaccounts", account).stdout())
          .startsWith("no");
    }
  }

  @Test
  void aNamespaceThatIsGoneStopsNoOtherAndIsServedOnceItsRightsReturn() {
    try (Tenant staying = cluster.newTenant("listed");
        Tenant going = cluster.newTenant("listed");
        OperatorProcess operator =
            start("partial", staying.namespace() + "," + going.namespace())) {
      String rights =
          going.kubectl("get", "role/partial", "rolebinding/partial", "-o=yaml").orThrow();
      cluster.kubectl("delete", "namespace", going.namespace()).orThrow();

      operator.restart();

      var served = new Sample(staying, "app");
      served.apply(configMaps("a"));
      served.await("Applied");
      Eventually.holds(
          () ->
              assertThat(operator.log())
                  .contains("dhall-operator.dev in " + going.namespace() + " has failed"));
      assertThat(operator.metrics()).contains("dhall_watches_failing{watched=\"configs\",} 1.0");
      assertThat(operator.get("/q/health/live").statusCode()).isEqualTo(200);

      cluster.kubectl("create", "namespace", going.namespace()).orThrow();
      going.addAccount("default", "admin");
      going.kubectlWithInput(rights, "create", "-f", "-").orThrow();
      var returned = new Sample(going, "app");
      returned.apply(configMaps("a"));
      returned.await("Applied");
      // Past the grace by now, which must not count against the namespaces that work.
      assertThat(operator.get("/q/health/live").statusCode()).isEqualTo(200);
      going.kubectl("delete", "dhall/app").orThrow();
      staying.kubectl("delete", "dhall/app").orThrow();
    }
  }

  @Test
  void livenessFailsWhenTheWatchOnConfigsCannotBeResumed() {
    try (Tenant tenant = cluster.newTenant("liveness");
        OperatorProcess operator = start("unwatched", tenant.namespace())) {
      assertThat(operator.get("/q/health/live").statusCode()).isEqualTo(200);

      tenant.kubectl("delete", "rolebinding/unwatched").orThrow();
      cluster.restartApiServer();

      Eventually.holds(
          () -> assertThat(operator.get("/q/health/live").statusCode()).isEqualTo(503));
    }
  }

  private OperatorProcess start(String name, String namespaces) {
    cluster.stopOperator();
    return new Installation(cluster.controlPlane(), name, "namespaces={" + namespaces + "}")
        .startOperator(
            Map.of("DHALL_NAME", name, "DHALL_NAMESPACES", namespaces, "DHALL_WATCH_GRACE", "2s"));
  }
}
