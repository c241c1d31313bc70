package dev.dhalloperator.cli.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.cluster.ObjectKind;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.health.Health;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatusTextTest {
  private static final ObjectKind KIND = new ObjectKind("", "v1", "Any");

  private static LiveConfig config(String yaml) {
    return new LiveConfig(Dhallctl.parse(yaml).getFirst());
  }

  @Test
  void showsEachPartOfTheStatus() {
    LiveConfig config =
        config(
            """
            metadata: { namespace: team-a, name: shop, generation: 3 }
            spec: { source: { directory: apps, git: { url: 'https://me:token@git.example/shop' } } }
            status:
              observedGeneration: 2
              lastAppliedRevision: sha256:0123456789abcdef
              lastAttemptedRevision: sha256:fedcba9876543210
              sourceRevision: main@sha1:2222
              conditions:
                - { type: Ready, status: 'False', reason: ApplyFailed, message: repeated, lastTransitionTime: '2026-01-02T10:00:00Z' }
              diagnostics:
                - { reason: ApplyFailed, message: no such port, file: ./app.dhall, line: 4, column: 8, sourceLine: 'port = 0', sourceMarker: '       ^' }
              history:
                - { revision: 'sha256:0123456789abcdef', sourceRevision: 'main@sha1:1111', appliedAt: '2026-01-01T09:00:00Z', created: 3 }
            """);
    List<ObjectState> objects =
        List.of(
            ObjectState.unread(new ObjectId("", "Namespace", "", "a"), KIND, Obstacle.FORBIDDEN),
            ObjectState.judged(
                new ObjectId("apps", "Deployment", "a", "web"), KIND, Health.CURRENT),
            ObjectState.missing(new ObjectId("", "Service", "a", "web"), KIND));

    assertThat(StatusText.of(config, objects, new Palette(false)))
        .isEqualTo(
            """
            DhallConfig team-a/shop
            Ready:       False, ApplyFailed, since 2026-01-02T10:00:00Z
            Behind:      this status is of generation 2, and the spec is at 3. No operator has reported on it yet
            Applied:     0123456789ab
            Attempted:   fedcba987654
            Source:      https://git.example/shop, in apps
            Fetched:     main@sha1:2222

            ./app.dhall:4:8: ApplyFailed: no such port
              4 | port = 0
                |        ^

            History:
              2026-01-01T09:00:00Z  0123456789ab  3 created, 0 updated, 0 pruned  main@sha1:1111

            Objects: 1 healthy, 1 missing, 1 unknown
            ├── (cluster)
            │   └── Namespace a          Unknown: you have no right to read it
            └── a
                ├── Deployment.apps web  Healthy
                └── Service web          Missing: it does not exist
            """);
  }

  @Test
  void noTextFromTheClusterSteersTheTerminal() {
    String yaml =
        """
        metadata: { namespace: X, name: X, generation: 1, deletionTimestamp: X }
        spec: { suspend: true, source: { directory: X, configMap: { name: X } } }
        status:
          lastAppliedRevision: X
          sourceRevision: X
          conditions: [ { type: Ready, reason: X, message: X, lastTransitionTime: X }, { type: X } ]
          plan: [ { action: X, kind: X, name: X, fields: [ X ] } ]
          history: [ { revision: X, sourceRevision: X, appliedAt: X } ]
        """;
    String faults = "  diagnostics: [ { reason: X, message: X, file: X, sourceLine: X, hint: X } ]";
    String steering = "\033]0;\007\u009b2J\r";
    var id = new ObjectId(steering, steering, steering, steering);
    var objects = List.of(ObjectState.judged(id, KIND, Health.inProgress(steering)));

    for (String each : List.of(yaml, yaml + faults)) {
      LiveConfig config = config(each.replace("X", "\"\\e]0;\\a\\x9b2J\\r\""));
      String colored = StatusText.of(config, objects, new Palette(true));

      assertThat(
              List.of(
                  StatusText.of(config, objects, new Palette(false)),
                  colored.replaceAll("\033\\[[0-9;]+m", ""),
                  StatusJson.of(config, objects)))
          .allSatisfy(
              text -> assertThat(text).contains("]0;").doesNotContainPattern("[\\p{Cc}&&[^\n]]"));
    }
  }
}
