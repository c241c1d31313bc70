package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Controllers.imageOf;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.inWave;
import static dev.dhalloperator.operator.reconcile.Samples.migration;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.Eventually;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A config whose every release has a migration, a Deployment and a ConfigMap of its own, each in a
 * later wave. It plays their controllers, and notes whatever happens out of order or twice.
 */
final class MigratedApp {
  private final Controllers controllers;
  private final String name;
  private final Config config;
  private final Set<String> doomed = new HashSet<>();
  private final Set<String> migrated = new HashSet<>();
  private final Set<String> available = new HashSet<>();
  private final Map<String, String> jobUids = new HashMap<>();
  private final List<String> violations = new ArrayList<>();
  private int version;

  /** The release that was last seen whole, or 0. */
  private int settled;

  MigratedApp(Controllers controllers, String name) {
    this.controllers = controllers;
    this.name = name;
    config = new Config(controllers.cluster(), controllers.tenant(), name);
  }

  Config config() {
    return config;
  }

  /** How many migrations have completed. */
  int migrations() {
    return migrated.size();
  }

  void release(boolean migrationFails) {
    String image = imageAt(++version);
    if (migrationFails) {
      doomed.add(image);
    }
    config
        .objects(
            inWave(migration(name, image), -1),
            deployment(name, 1).replace("web:1", image),
            inWave(configMap(notesOf(version), "x"), 1))
        .apply();
  }

  /** Looks for a breach of the order, and then takes each controller one step further. */
  void play() {
    JsonNode deployment = controllers.deployment(name);
    String running = imageOf(deployment);
    note(running.isEmpty() || migrated.contains(running), running + " runs before its migration");
    note(
        controllers.configMap(notesOf(version)).isMissingNode()
            || available.contains(imageAt(version)),
        "wave 1 came before wave 0 was healthy");
    note(
        settled == 0
            || !controllers.configMap(notesOf(settled)).isMissingNode()
            || available.size() > 1,
        "pruning came before a newer release was healthy");
    try {
      playJob(controllers.job(name));
      if (!deployment
          .at("/metadata/generation")
          .equals(deployment.at("/status/observedGeneration"))) {
        available.add(running);
        controllers.makeAvailable(deployment);
      }
    } catch (KubernetesClientException overtaken) {
      // As a controller does, it acts on the newer version at its next step.
      assertThat(overtaken.getCode()).isIn(404, 409);
    }
  }

  /** Plays on until the latest release is whole, and holds the cluster to it. */
  void check() {
    if (version == 0 || doomed.contains(imageAt(version))) {
      release(false);
    }
    Eventually.holds(
        () -> {
          play();
          if (violations.isEmpty()) {
            config.assertReason("Applied", "");
            assertThat(controllers.job(name).isMissingNode()).as("the Job has expired").isTrue();
          }
        });
    assertThat(violations).as(name).isEmpty();
    assertThat(imageOf(controllers.deployment(name))).isEqualTo(imageAt(version));
    assertThat(config.inventory())
        .containsExactlyInAnyOrder(
            "Job/" + name, "Deployment/" + name, "ConfigMap/" + notesOf(version));
    for (int old = Math.max(1, settled); old < version; old++) {
      assertThat(controllers.configMap(notesOf(old)).isMissingNode()).isTrue();
    }
    settled = version;
    available.retainAll(Set.of(imageAt(version)));
  }

  private void playJob(JsonNode job) {
    if (job.isMissingNode()) {
      return;
    }
    String image = imageOf(job);
    String uid = job.at("/metadata/uid").asText();
    note(jobUids.computeIfAbsent(image, _ -> uid).equals(uid), image + " was migrated twice");
    if (Controllers.isDue(job)) {
      controllers.delete(job);
    } else if (!Controllers.hasFinished(job) && doomed.contains(image)) {
      controllers.fail(job);
    } else if (!Controllers.hasFinished(job)) {
      controllers.complete(job);
      migrated.add(image);
    }
  }

  private void note(boolean holds, String violation) {
    if (!holds) {
      violations.add(violation);
    }
  }

  private static String imageAt(int release) {
    return "app:" + release;
  }

  private String notesOf(int release) {
    return name + "-notes-" + release;
  }
}
