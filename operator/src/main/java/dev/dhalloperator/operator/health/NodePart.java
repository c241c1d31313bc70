package dev.dhalloperator.operator.health;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.health.LivePart;
import dev.dhalloperator.operator.cluster.Documents;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A part of an object as the operator holds it. */
record NodePart(JsonNode node) implements LivePart {
  @Override
  public LivePart field(String name) {
    return new NodePart(node.path(name));
  }

  @Override
  public Stream<LivePart> items() {
    return node.isArray() ? node.valueStream().map(NodePart::new) : Stream.empty();
  }

  @Override
  public boolean exists() {
    return !node.isMissingNode() && !node.isNull();
  }

  @Override
  public String text() {
    return node.isTextual() ? node.textValue() : "";
  }

  @Override
  public OptionalLong number() {
    return node.isIntegralNumber() ? OptionalLong.of(node.longValue()) : OptionalLong.empty();
  }

  @Override
  public boolean isTrue() {
    return node.booleanValue();
  }

  @Override
  public Json.Obj asObject() {
    return node instanceof ObjectNode object ? Documents.export(object) : new Json.Obj(Map.of());
  }
}
