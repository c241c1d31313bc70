package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.isTrue;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.cluster.StatusCondition;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A DhallConfig as the cluster holds it, with its status. */
record LiveConfig(Json json) {
  static LiveConfig get(Cluster cluster, String name) {
    return new LiveConfig(cluster.get(Resource.CONFIG, name));
  }

  /** This config once it meets a condition, or nothing at the deadline. */
  Optional<LiveConfig> await(Cluster cluster, Predicate<LiveConfig> condition) {
    if (condition.test(this)) {
      return Optional.of(this);
    }
    return cluster
        .await(Resource.CONFIG, name(), later -> condition.test(new LiveConfig(later)))
        .map(LiveConfig::new);
  }

  String name() {
    return text(json, "metadata", "name");
  }

  String namespace() {
    return text(json, "metadata", "namespace");
  }

  /** As in {@code team-a/shop}. */
  String key() {
    return namespace() + "/" + name();
  }

  /** The command line that does something else to this config. */
  String command(String verb) {
    return "`dhallctl %s %s -n %s`".formatted(verb, name(), namespace());
  }

  long generation() {
    return number(json, "metadata", "generation");
  }

  long observedGeneration() {
    return number(json, "status", "observedGeneration");
  }

  /** Whether the status describes the spec as it now is. */
  boolean isObserved() {
    return observedGeneration() >= generation();
  }

  boolean isSuspended() {
    return isTrue(json, "spec", "suspend");
  }

  boolean isBeingDeleted() {
    return !text(json, "metadata", "deletionTimestamp").isEmpty();
  }

  List<StatusCondition> conditions() {
    return StatusCondition.allOf(json);
  }

  Optional<StatusCondition> ready() {
    return StatusCondition.ready(json);
  }

  /** Whether only an edit can help. */
  boolean isStalled() {
    return conditions().stream().anyMatch(each -> each.type().equals("Stalled") && each.holds());
  }

  List<ReportedFault> faults() {
    return list("diagnostics").stream()
        .filter(Json.Obj.class::isInstance)
        .map(entry -> ReportedFault.read((Json.Obj) entry))
        .toList();
  }

  /** A field of the status. */
  Json status(String field) {
    return at(json, "status", field);
  }

  /** A field of the status that is a list. */
  List<Json> list(String field) {
    return items(status(field));
  }

  /** The object that an entry of the inventory or the plan stands for. */
  static ObjectId idOf(Json entry) {
    return new ObjectId(
        text(entry, "group"), text(entry, "kind"), text(entry, "namespace"), text(entry, "name"));
  }

  static long number(Json value, String... keys) {
    return at(value, keys) instanceof Json.Int(var number) ? number.longValue() : 0;
  }
}
