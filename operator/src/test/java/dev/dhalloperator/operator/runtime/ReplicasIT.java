package dev.dhalloperator.operator.runtime;

import static dev.dhalloperator.operator.runtime.Sample.configMaps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Several operators at once: standbys and shards. */
class ReplicasIT {
  private static final String HOME = "dhall-operator";

  private final TestCluster cluster = TestCluster.shared();
  private final Tenant tenant = cluster.newTenant("replicas");
  private final Sample config = new Sample(tenant, "app");
  private final List<OperatorProcess> replicas = new ArrayList<>();

  @BeforeEach
  void stopTheSharedOperator() {
    cluster.installation();
    cluster.stopOperator();
  }

  @AfterEach
  void cleanUp() {
    replicas.forEach(OperatorProcess::kill);
    cluster.client().leases().inNamespace(HOME).delete();
    cluster
        .client()
        .admissionRegistration()
        .v1()
        .validatingWebhookConfigurations()
        .withName(HOME)
        .delete();
    tenant.close();
  }

  @Test
  void whenTheLeaderIsKilledInMidApplyTheStandbyFinishesAndNothingIsLost() {
    OperatorProcess leader = startLeader(Map.of());
    OperatorProcess standby =
        start(Map.of("DHALL_WEBHOOK_URL", "https://127.0.0.1:" + Loopback.freePort()));
    Eventually.holds(() -> assertThat(config.tryOut(Sample.ILL_TYPED).stderr()).contains("denied"));
    config.apply(configMaps("kept", "dropped"));
    config.await("Applied");
    assertThat(standby.metrics()).doesNotContain(tenant.namespace());
    assertThat(leads(standby)).isFalse();

    String[] wanted =
        IntStream.range(0, 600).mapToObj(n -> n == 0 ? "kept" : "new-" + n).toArray(String[]::new);
    var maps = cluster.client().configMaps().inNamespace(tenant.namespace());
    var killed = maps.informOnCondition(seen -> seen.size() > 2).thenRun(leader::kill);
    config.apply(configMaps(wanted));
    Eventually.until("the first new object", killed::isDone);
    Map<String, String> atTheKill = new HashMap<>(config.configMapUids());
    assertThat(atTheKill).containsKey("dropped").hasSizeLessThan(wanted.length);

    config.await("Applied");
    atTheKill.remove("dropped");
    assertThat(config.configMapUids()).containsOnlyKeys(wanted).containsAllEntriesOf(atTheKill);
    assertThat(config.read("{.status.inventory[*].name}").split(" "))
        .containsExactlyInAnyOrder(wanted);
    assertThat(leads(standby)).isTrue();

    tenant.apply(config.plan());
    tenant.kubectl("wait", "--for=condition=Ready", "dhallplan/app").orThrow();
  }

  @Test
  void onSigtermTheLeaderFinishesItsReconcileAndGivesUpTheLease() {
    OperatorProcess leader = startLeader(Map.of());
    String[] wanted = IntStream.range(0, 200).mapToObj(n -> "map-" + n).toArray(String[]::new);
    var maps = cluster.client().configMaps().inNamespace(tenant.namespace());
    var applying = maps.informOnCondition(seen -> !seen.isEmpty());
    config.apply(configMaps(wanted));
    Eventually.until("the first object", applying::isDone);

    leader.stop();

    assertThat(config.configMapUids()).containsOnlyKeys(wanted);
    assertThat(config.read("{.status.lastAppliedRevision}")).isNotEmpty();
    assertThat(lease(HOME).getSpec().getHolderIdentity()).isNullOrEmpty();
    assertThat(leader.log()).doesNotContain("ERROR");
  }

  @Test
  void aLeaderThatCannotRenewExits() {
    OperatorProcess leader = startLeader(Map.of());

    cluster.controlPlane().stopApiServer();
    try {
      Eventually.until("the leader to exit", () -> !leader.isAlive());
    } finally {
      cluster.controlPlane().resumeApiServer();
    }

    assertThat(leader.log()).contains("Lost the lease");
  }

  @Test
  void aConfigMovesBetweenShardsWithoutLosingAnObject() {
    OperatorProcess unlabelled = startLeader(Map.of());
    config.apply(configMaps("a", "b"));
    config.await("Applied");
    Map<String, String> before = config.configMapUids();
    AuditTrail audit = cluster.audit();

    tenant.kubectl("label", "dhall/app", "dhall-operator.dev/shard=blue").orThrow();
    Eventually.holds(() -> assertThat(unlabelled.metrics()).doesNotContain(tenant.namespace()));
    OperatorProcess blue = startLeader(Map.of("DHALL_SHARD", "blue"));
    config.apply(configMaps("a", "b", "c"));
    config.await("Applied");
    assertThat(unlabelled.metrics()).doesNotContain(tenant.namespace());
    assertThat(lease(HOME + "-blue").getSpec().getHolderIdentity())
        .isNotEqualTo(lease(HOME).getSpec().getHolderIdentity());

    tenant.kubectl("label", "dhall/app", "dhall-operator.dev/shard-").orThrow();
    config.apply(configMaps("a", "b", "c", "d"));
    config.await("Applied");
    Eventually.holds(() -> assertThat(blue.metrics()).doesNotContain(tenant.namespace()));

    assertThat(config.configMapUids()).hasSize(4).containsAllEntriesOf(before);
    assertThat(audit.writes(tenant.namespace()))
        .extracting(ApiRequest::verb)
        .doesNotContain("delete");
  }

  private OperatorProcess startLeader(Map<String, String> settings) {
    OperatorProcess replica = start(settings);
    Eventually.until("the replica to lead", () -> leads(replica));
    return replica;
  }

  private OperatorProcess start(Map<String, String> more) {
    var settings = new HashMap<>(more);
    settings.put("DHALL_LEADER_ELECTION", "true");
    OperatorProcess replica = cluster.installation().startOperator(settings);
    replicas.add(replica);
    return replica;
  }

  private Lease lease(String name) {
    return cluster.client().leases().inNamespace(HOME).withName(name).require();
  }

  private static boolean leads(OperatorProcess replica) {
    return replica.metrics().lines().anyMatch(line -> line.matches("dhall_leader\\{.*} 1\\.0"));
  }
}
