package dev.dhalloperator.operator.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.manifests.health.HealthRules;
import dev.dhalloperator.manifests.health.LivePart;
import dev.dhalloperator.manifests.yaml.YamlReader;
import dev.dhalloperator.operator.cluster.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is judged as the operator holds an object, and as dhallctl does. */
class HealthRulesTest {
  private static Health judge(String groupAndKind, String spec, String status) {
    String[] parts = groupAndKind.split("/", -1);
    String object =
        "{'metadata': {'generation': 2, 'creationTimestamp': '2020-01-01T00:00:00Z'}, 'spec': {%s}, 'status': {%s}}"
            .formatted(spec, status);
    byte[] bytes = object.replace('\'', '"').getBytes(UTF_8);
    var id = new ObjectId(parts[0], parts[1], "a", "b");
    Health health =
        HealthRules.judge(
            id, new NodePart(Documents.parse(bytes)), CustomRules.NONE, "lazy"::equals);
    Json json = YamlReader.KUBECTL.read("object", bytes).getFirst().value();
    assertThat(HealthRules.judge(id, LivePart.of(json), CustomRules.NONE, "lazy"::equals))
        .isEqualTo(health);
    return health;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          IN_PROGRESS | apps/StatefulSet | 'replicas': 2 | 'readyReplicas': 2
          IN_PROGRESS | apps/StatefulSet | 'replicas': 2 | 'observedGeneration': 1, 'readyReplicas': 2
          IN_PROGRESS | apps/StatefulSet | 'replicas': 2 | 'observedGeneration': 2, 'readyReplicas': 1
          IN_PROGRESS | apps/StatefulSet | 'replicas': 1 | 'observedGeneration': 2, 'replicas': 1, 'currentReplicas': 1, 'readyReplicas': 1, 'currentRevision': 'a', 'updateRevision': 'b'
          CURRENT     | apps/StatefulSet | 'replicas': 1 | 'observedGeneration': 2, 'replicas': 1, 'currentReplicas': 1, 'readyReplicas': 1, 'currentRevision': 'b', 'updateRevision': 'b'
          CURRENT     | apps/StatefulSet | 'replicas': 3, 'updateStrategy': {'rollingUpdate': {'partition': 2}} | 'observedGeneration': 2, 'replicas': 3, 'readyReplicas': 3, 'updatedReplicas': 1, 'currentRevision': 'a', 'updateRevision': 'b'
          CURRENT     | apps/StatefulSet | 'updateStrategy': {'type': 'OnDelete'} | 'observedGeneration': 2
          IN_PROGRESS | apps/DaemonSet | "" | 'observedGeneration': 2, 'desiredNumberScheduled': 2, 'currentNumberScheduled': 2, 'updatedNumberScheduled': 1
          CURRENT     | apps/DaemonSet | "" | 'observedGeneration': 2, 'desiredNumberScheduled': 0
          IN_PROGRESS | apps/ReplicaSet | 'replicas': 1 | 'observedGeneration': 2, 'fullyLabeledReplicas': 1, 'availableReplicas': 1, 'readyReplicas': 1, 'replicas': 2
          FAILED      | apps/Deployment | "" | 'observedGeneration': 2, 'conditions': [{'type': 'Progressing', 'reason': 'ProgressDeadlineExceeded'}]
          IN_PROGRESS | batch/Job | "" | 'active': 1
          FAILED      | batch/Job | "" | 'conditions': [{'type': 'Failed', 'status': 'True'}]
          CURRENT     | /Pod | "" | 'phase': 'Succeeded'
          IN_PROGRESS | /Pod | "" | 'phase': 'Running'
          FAILED      | /Pod | "" | 'phase': 'Running', 'containerStatuses': [{'state': {'waiting': {'reason': 'CrashLoopBackOff'}}}]
          IN_PROGRESS | /PersistentVolumeClaim | "" | 'phase': 'Pending'
          CURRENT     | /PersistentVolumeClaim | "" | 'phase': 'Bound'
          CURRENT     | example.com/Widget | "" | ""
          IN_PROGRESS | example.com/Widget | "" | 'conditions': [{'type': 'Ready', 'status': 'Unknown'}]
          IN_PROGRESS | example.com/Widget | "" | 'conditions': [{'type': 'Reconciling', 'status': 'True'}]
          FAILED      | example.com/Widget | "" | 'conditions': [{'type': 'Stalled', 'status': 'True'}]
          FAILED      | example.com/Widget | "" | 'conditions': [{'type': 'Stalled', 'status': 'True'}, {'type': 'Reconciling', 'status': 'True'}]
          CURRENT     | example.com/Widget | "" | 'conditions': [{'type': 'Ready', 'status': 'n/a'}]
          CURRENT     | apps/StatefulSet | 'replicas': 0 | ""
          CURRENT     | apps/StatefulSet | 'updateStrategy': {'rollingUpdate': {'partition': 0}} | 'replicas': 1, 'readyReplicas': 1, 'updatedReplicas': 1, 'currentRevision': 'a', 'updateRevision': 'b'
          IN_PROGRESS | apps/StatefulSet | 'updateStrategy': {'rollingUpdate': {'partition': 0}} | 'replicas': 1, 'readyReplicas': 1
          IN_PROGRESS | apps/StatefulSet | "" | 'replicas': 1, 'readyReplicas': 1
          IN_PROGRESS | apps/DaemonSet | "" | 'observedGeneration': 2
          CURRENT     | apps/ReplicaSet | "" | 'fullyLabeledReplicas': 1, 'availableReplicas': 1, 'readyReplicas': 1, 'replicas': 1
          IN_PROGRESS | apps/ReplicaSet | "" | 'availableReplicas': 1, 'readyReplicas': 1, 'replicas': 1
          IN_PROGRESS | apps/ReplicaSet | 'replicas': 0 | 'conditions': [{'type': 'ReplicaFailure', 'status': 'True'}]
          CURRENT     | apps/Deployment | 'replicas': 0, 'progressDeadlineSeconds': 9 | 'conditions': [{'type': 'Available', 'status': 'True'}, {'type': 'Progressing', 'status': 'True', 'reason': 'NewReplicaSetAvailable'}]
          IN_PROGRESS | apps/Deployment | 'replicas': 0, 'progressDeadlineSeconds': 9 | 'conditions': [{'type': 'Available', 'status': 'True'}, {'type': 'Progressing', 'status': 'False', 'reason': 'NewReplicaSetAvailable'}]
          CURRENT     | batch/Job | 'suspend': true | ""
          FAILED      | batch/Job | 'suspend': true | 'conditions': [{'type': 'Failed', 'status': 'True'}]
          CURRENT     | policy/PodDisruptionBudget | "" | 'conditions': [{'type': 'Ready', 'status': 'False'}]
          FAILED      | /Pod | "" | 'phase': 'Failed'
          FAILED      | /Pod | "" | 'phase': 'Pending', 'conditions': [{'type': 'PodScheduled', 'status': 'False', 'reason': 'Unschedulable'}]
          IN_PROGRESS | /Pod | "" | 'phase': 'Pending', 'conditions': [{'type': 'Ready', 'status': 'True'}]
          CURRENT     | /PersistentVolumeClaim | 'storageClassName': 'lazy' | 'phase': 'Pending'
          IN_PROGRESS | /PersistentVolumeClaim | 'storageClassName': 'lazy' | 'phase': 'Lost'
          IN_PROGRESS | /PersistentVolumeClaim | 'storageClassName': 'lazy', 'volumeName': 'v' | 'phase': 'Pending'
          IN_PROGRESS | apiextensions.k8s.io/CustomResourceDefinition | "" | 'conditions': [{'type': 'Established', 'status': 'False', 'reason': 'Installing'}]
          FAILED      | apiextensions.k8s.io/CustomResourceDefinition | "" | 'conditions': [{'type': 'Established', 'status': 'False', 'reason': 'InvalidCABundle'}]
          IN_PROGRESS | apiregistration.k8s.io/APIService | "" | 'conditions': [{'type': 'Available', 'status': 'False'}]
          CURRENT     | apiregistration.k8s.io/APIService | "" | 'conditions': [{'type': 'Available', 'status': 'True'}]
          """)
  void followsTheKstatusRules(Health.State expected, String kind, String spec, String status) {
    assertThat(judge(kind, spec, status).state()).isEqualTo(expected);
  }

  @Test
  void neverRepeatsAConditionsFreeText() {
    String condition = "{'type': 'Ready', 'status': 'False', 'reason': '%s', 'message': 'hunter2'}";

    assertThat(judge("a/B", "", "'conditions': [" + condition.formatted("NoQuorum") + "]").detail())
        .isEqualTo("it is not Ready (NoQuorum)");
    assertThat(judge("a/B", "", "'conditions': [" + condition.formatted("key=1") + "]").detail())
        .isEqualTo("it is not Ready");
  }
}
