package dev.dhalloperator.operator.reconcile.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Manifest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobDefinitionsTest {
  /** Status stores it, so with another digest an upgrade would run every migration again. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        { "spec": { "template": { "spec":
          { "restartPolicy": "Never", "containers": [ { "name": "main", "image": "shop:2" } ] } } } }
        """,
        """
        { "metadata": { "labels": { "team": "shop" } }
        , "spec": { "backoffLimit": 1, "ttlSecondsAfterFinished": 60, "template": { "spec":
          { "containers": [ { "image": "shop:2", "name": "main" } ], "restartPolicy": "Never" } } } }
        """
      })
  void keepsTheDigestOfEarlierReleases(String json) {
    var job = new Manifest(new ObjectId("batch", "Job", "", "migrate"), "v1", json.getBytes(UTF_8));

    assertThat(JobDefinitions.digest(job)).isEqualTo("93fb4ce9af7c7ca03862eea42eb2e490");
  }
}
