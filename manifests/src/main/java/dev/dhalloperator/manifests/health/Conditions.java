package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.Json;

/** The {@code conditions} of a status, or of a part of one. */
record Conditions(LivePart holder) {
  boolean has(String type) {
    return get(type).exists();
  }

  boolean is(String type, String value) {
    return get(type).at("status").text().equals(value);
  }

  String reasonOf(String type) {
    return get(type).at("reason").text();
  }

  /** As in {@code is not Ready (NoQuorum)}. A message, or a longer reason, can quote anything. */
  String describe(String type) {
    String reason = reasonOf(type);
    return (is(type, "True") ? "is " : "is not ")
        + type
        + (reason.matches("[A-Za-z]{1,64}") ? " (" + reason + ")" : "");
  }

  /** Whether a condition says that it is about an earlier generation. */
  boolean isOlder(String type, long generation) {
    return get(type).at("observedGeneration").number().orElse(generation) < generation;
  }

  private LivePart get(String type) {
    return holder
        .at("conditions")
        .items()
        .filter(condition -> condition.at("type").text().equals(type))
        .findFirst()
        .orElse(LivePart.of(Json.NULL));
  }
}
