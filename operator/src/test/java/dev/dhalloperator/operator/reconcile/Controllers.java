package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import io.fabric8.kubernetes.api.model.DeletionPropagation;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Plays the controllers of Jobs and Deployments, which the test control plane does not run. */
record Controllers(TestCluster cluster, Tenant tenant) {
  private static final PatchContext MERGE = PatchContext.of(PatchType.JSON_MERGE);

  JsonNode job(String name) {
    return read("/apis/batch/v1", "jobs", name);
  }

  JsonNode deployment(String name) {
    return read("/apis/apps/v1", "deployments", name);
  }

  JsonNode configMap(String name) {
    return read("/api/v1", "configmaps", name);
  }

  static String imageOf(JsonNode workload) {
    return workload.at("/spec/template/spec/containers/0/image").asText();
  }

  /** Waits until a Job with this image exists, and gives it. */
  JsonNode awaitJob(String name, String image) {
    Eventually.holds(() -> assertThat(imageOf(job(name))).isEqualTo(image));
    return job(name);
  }

  void complete(JsonNode job) {
    finish(
        job,
        """
        "succeeded": 1, "completionTime": "NOW", "conditions": [
          {"type": "SuccessCriteriaMet", "status": "True"},
          {"type": "Complete", "status": "True", "lastTransitionTime": "NOW"}]
        """);
  }

  void fail(JsonNode job) {
    finish(
        job,
        """
        "failed": 1, "conditions": [
          {"type": "FailureTarget", "status": "True", "reason": "BackoffLimitExceeded"},
          {"type": "Failed", "status": "True", "reason": "BackoffLimitExceeded",
           "message": "This can quote a secret", "lastTransitionTime": "NOW"}]
        """);
  }

  static boolean hasFinished(JsonNode job) {
    return job.at("/status").has("conditions");
  }

  /** Whether Kubernetes would delete this Job now. */
  static boolean isDue(JsonNode job) {
    return hasFinished(job) && job.at("/spec/ttlSecondsAfterFinished").asInt(-1) == 0;
  }

  /** Deletes a Job once Kubernetes would, and in the same way. */
  void expire(String name) {
    Eventually.until("the end of the Job's time to live", () -> isDue(job(name)));
    jobNamed(name).withPropagationPolicy(DeletionPropagation.FOREGROUND).delete();
    Eventually.until("the Job to go", () -> job(name).isMissingNode());
  }

  /** Deletes this very version of a Job. */
  void delete(JsonNode job) {
    jobNamed(job.at("/metadata/name").asText())
        .lockResourceVersion(job.at("/metadata/resourceVersion").asText())
        .delete();
  }

  void setAvailable(String name, boolean available) {
    report(deployment(name), available);
  }

  /** Reports on this very generation of a Deployment. */
  void makeAvailable(JsonNode deployment) {
    report(deployment, true);
  }

  private void report(JsonNode deployment, boolean available) {
    String status =
        """
        {"status": {"observedGeneration": %s, "replicas": 1, "updatedReplicas": 1,
          "readyReplicas": COUNT, "availableReplicas": COUNT, "conditions": [
            {"type": "Available", "status": "True"},
            {"type": "Progressing", "status": "True", "reason": "NewReplicaSetAvailable"}]}}
        """
            .formatted(deployment.at("/metadata/generation"))
            .replace("COUNT", available ? "1" : "0");
    cluster
        .client()
        .apps()
        .deployments()
        .inNamespace(tenant.namespace())
        .withName(deployment.at("/metadata/name").asText())
        .subresource("status")
        .patch(MERGE, status);
  }

  private void finish(JsonNode job, String fields) {
    String patch =
        "{\"metadata\": {\"resourceVersion\": %s}, \"status\": {\"startTime\": \"NOW\", %s}}"
            .formatted(job.at("/metadata/resourceVersion"), fields)
            .replace("NOW", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    jobNamed(job.at("/metadata/name").asText()).subresource("status").patch(MERGE, patch);
  }

  private Resource<Job> jobNamed(String name) {
    return cluster.client().batch().v1().jobs().inNamespace(tenant.namespace()).withName(name);
  }

  private JsonNode read(String root, String resource, String name) {
    return OperatorFixture.read(
        cluster, "%s/namespaces/%s/%s/%s".formatted(root, tenant.namespace(), resource, name));
  }
}
