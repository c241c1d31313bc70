package dev.dhalloperator.manifests.health;

import dev.dhalloperator.manifests.ObjectId;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Chooses the rule for an object, and holds those of kstatus, with the differences that
 * docs/health.md gives reasons for. Details hold only counts and the one-word reasons of
 * conditions, since a condition's message can quote anything.
 */
public final class HealthRules {
  private static final Set<String> WITHOUT_STATUS = Set.of("ConfigMap", "Secret", "ServiceAccount");

  private static final String SELECTED_NODE = "volume.kubernetes.io/selected-node";

  /** How long a pod may be unschedulable before that counts as a failure. */
  private static final Duration SCHEDULING = Duration.ofSeconds(15);

  private final LivePart object;
  private final LivePart spec;
  private final LivePart status;
  private final Conditions conditions;

  private HealthRules(LivePart object) {
    this.object = object;
    spec = object.at("spec");
    status = object.at("status");
    conditions = new Conditions(status);
  }

  /** Whether existing is all that an object of this kind can do. */
  public static boolean isAlwaysCurrent(ObjectId id, CustomRules custom) {
    return !custom.covers(id)
        && (id.group().equals("rbac.authorization.k8s.io")
            || (id.group().isEmpty() && WITHOUT_STATUS.contains(id.kind())));
  }

  /**
   * Judges a live object.
   *
   * @param custom the config's own rules, which replace those of a kind
   * @param bindsOnFirstUse tells, by name, whether a storage class waits for a pod
   */
  public static Health judge(
      ObjectId id, LivePart object, CustomRules custom, Predicate<String> bindsOnFirstUse) {
    var rules = new HealthRules(object);
    return custom
        .ruleFor(id)
        .map(rule -> rules.observed().then(() -> rule.judge(object.asObject())))
        .orElseGet(() -> rules.builtIn(id, bindsOnFirstUse));
  }

  /** Whether a storage class binds a claim only once a pod uses it. */
  public static boolean bindsOnFirstUse(LivePart storageClass) {
    return storageClass.at("volumeBindingMode").text().equals("WaitForFirstConsumer");
  }

  private Health builtIn(ObjectId id, Predicate<String> bindsOnFirstUse) {
    if (object.at("metadata", "deletionTimestamp").exists()) {
      return Health.inProgress("it is being deleted");
    }
    return observed()
        .then(this::settled)
        .then(() -> GatewayRules.judge(id, object).orElseGet(() -> byKind(id, bindsOnFirstUse)));
  }

  private Health observed() {
    OptionalLong generation = object.at("metadata", "generation").number();
    OptionalLong observed = status.at("observedGeneration").number();
    return generation.isPresent() && observed.isPresent() && !observed.equals(generation)
        ? Health.UNOBSERVED
        : Health.CURRENT;
  }

  private Health settled() {
    for (LivePart condition : status.at("conditions").items().toList()) {
      String type = condition.at("type").text();
      if (type.equals("Reconciling") && is(type, "True")) {
        return Health.inProgress(describe(type));
      }
      if (type.equals("Stalled") && is(type, "True")) {
        return Health.failed(describe(type));
      }
    }
    return Health.CURRENT;
  }

  private Health byKind(ObjectId id, Predicate<String> bindsOnFirstUse) {
    return switch (id.group() + "/" + id.kind()) {
      case "apps/Deployment" -> deployment();
      case "apps/StatefulSet" -> statefulSet();
      case "apps/DaemonSet" -> daemonSet();
      case "apps/ReplicaSet" -> replicaSet();
      case "batch/Job" -> job();
      case "batch/CronJob", "policy/PodDisruptionBudget" -> Health.CURRENT;
      case "/Pod" -> pod();
      case "/PersistentVolumeClaim" -> claim(bindsOnFirstUse);
      case "/Service" ->
          require(
              !spec.at("type").text().equals("LoadBalancer") || spec.at("clusterIP").exists(),
              "it has no cluster IP");
      case "apiextensions.k8s.io/CustomResourceDefinition" -> definition();
      case "apiregistration.k8s.io/APIService" ->
          require(is("Available", "True"), describe("Available"));
      default -> require(!is("Ready", "False") && !is("Ready", "Unknown"), describe("Ready"));
    };
  }

  private Health deployment() {
    if (reasonOf("Progressing").equals("ProgressDeadlineExceeded")) {
      return Health.failed("its progress deadline was exceeded");
    }
    boolean rolledOut =
        spec.at("progressDeadlineSeconds").number().orElse(Integer.MAX_VALUE) == Integer.MAX_VALUE
            || (is("Progressing", "True")
                && reasonOf("Progressing").equals("NewReplicaSetAvailable"));
    return count("updatedReplicas", replicas(), "updated")
        .then(() -> count("availableReplicas", reported("updatedReplicas"), "available"))
        .then(this::exactlyItsReplicas)
        .then(() -> require(rolledOut, "its new ReplicaSet is not available"))
        .then(() -> require(is("Available", "True"), "it is not available"));
  }

  private Health replicaSet() {
    return require(!is("ReplicaFailure", "True"), "it cannot create its pods")
        .then(() -> count("fullyLabeledReplicas", replicas(), "labelled"))
        .then(() -> count("availableReplicas", replicas(), "available"))
        .then(this::readyReplicas);
  }

  private Health statefulSet() {
    if (spec.at("updateStrategy", "type").text().equals("OnDelete")) {
      return Health.CURRENT;
    }
    OptionalLong partition = spec.at("updateStrategy", "rollingUpdate", "partition").number();
    boolean oneRevision =
        status.at("currentRevision").text().equals(status.at("updateRevision").text());
    return exactlyItsReplicas()
        .then(
            () ->
                partition.isPresent()
                    ? count("updatedReplicas", replicas() - partition.getAsLong(), "updated")
                    : count("currentReplicas", replicas(), "current")
                        .then(() -> require(oneRevision, "its pods are being updated")));
  }

  private Health daemonSet() {
    long wanted = reported("desiredNumberScheduled");
    boolean seen =
        status.at("observedGeneration").exists() && status.at("desiredNumberScheduled").exists();
    return require(seen, "its controller has not seen it yet")
        .then(() -> count("currentNumberScheduled", wanted, "scheduled"))
        .then(() -> count("updatedNumberScheduled", wanted, "updated"))
        .then(() -> count("numberAvailable", wanted, "available"))
        .then(() -> count("numberReady", wanted, "ready"));
  }

  private Health job() {
    return is("Failed", "True")
        ? Health.failed(describe("Failed"))
        : require(is("Complete", "True") || spec.at("suspend").isTrue(), "it has not completed");
  }

  private Health pod() {
    return switch (status.at("phase").text()) {
      case "Succeeded" -> Health.CURRENT;
      case "Failed" -> Health.failed("it has failed");
      case "Running" ->
          !is("Ready", "True") && isCrashing()
              ? Health.failed("a container keeps crashing")
              : require(is("Ready", "True"), "it is not ready");
      default ->
          isUnschedulable()
              ? Health.failed("it cannot be scheduled")
              : Health.inProgress("it is not running");
    };
  }

  private boolean isCrashing() {
    return status
        .at("containerStatuses")
        .items()
        .anyMatch(each -> each.at("state", "waiting", "reason").text().equals("CrashLoopBackOff"));
  }

  private boolean isUnschedulable() {
    return is("PodScheduled", "False")
        && reasonOf("PodScheduled").equals("Unschedulable")
        && Instant.parse(object.at("metadata", "creationTimestamp").text())
            .plus(SCHEDULING)
            .isBefore(Instant.now());
  }

  /** The scheduler names a node on the claim once a pod uses it. */
  private Health claim(Predicate<String> bindsOnFirstUse) {
    String phase = status.at("phase").text();
    boolean unused =
        phase.equals("Pending")
            && !spec.at("volumeName").exists()
            && object.at("metadata", "annotations", SELECTED_NODE).text().isEmpty();
    return require(
        phase.equals("Bound")
            || (unused && bindsOnFirstUse.test(spec.at("storageClassName").text())),
        "it is not bound");
  }

  private Health definition() {
    if (is("NamesAccepted", "False")) {
      return Health.failed(describe("NamesAccepted"));
    }
    return is("Established", "False") && !reasonOf("Established").equals("Installing")
        ? Health.failed(describe("Established"))
        : require(is("Established", "True"), "it is not established");
  }

  private Health exactlyItsReplicas() {
    return readyReplicas().then(() -> count("replicas", replicas(), "created"));
  }

  private Health readyReplicas() {
    return count("readyReplicas", replicas(), "ready")
        .then(() -> require(reported("replicas") <= replicas(), "old pods are still there"));
  }

  private long replicas() {
    return spec.at("replicas").number().orElse(1);
  }

  private long reported(String field) {
    return status.at(field).number().orElse(0);
  }

  private Health count(String field, long wanted, String adjective) {
    long have = reported(field);
    return require(have >= wanted, "%s of %s pods are %s".formatted(have, wanted, adjective));
  }

  private static Health require(boolean met, String otherwise) {
    return met ? Health.CURRENT : Health.inProgress(otherwise);
  }

  private boolean is(String type, String value) {
    return conditions.is(type, value);
  }

  private String reasonOf(String type) {
    return conditions.reasonOf(type);
  }

  private String describe(String type) {
    return "it " + conditions.describe(type);
  }
}
