package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values that the server makes up for a dry run, and chooses anew for the real write. */
final class ServerChoices {
  private static final List<String> ADDRESSES =
      List.of("clusterIP", "clusterIPs", "healthCheckNodePort");
  private static final String TOKEN_VOLUME = "kube-api-access-";

  private ServerChoices() {}

  /** A dry run's answer without those that neither the manifest nor the live object has. */
  static ObjectNode without(ObjectNode answer, Desired object, @Nullable ObjectNode live) {
    ObjectNode outcome = answer.deepCopy();
    if (Kind.SERVICE.matches(object.id())) {
      JsonNode before = live == null ? MissingNode.getInstance() : live.path("spec");
      removeAllocations(outcome, object.manifest().tree().path("spec"), before);
    } else if (live == null && Kind.JOB.matches(object.id())) {
      removeLabelsWithUid(outcome);
    } else if (live == null && Kind.POD.matches(object.id())) {
      removeTokenVolume(outcome, object.manifest().tree());
    }
    return outcome;
  }

  private static void removeAllocations(ObjectNode service, JsonNode wanted, JsonNode before) {
    ObjectNode spec = Manifest.child(service, "spec");
    ADDRESSES.stream()
        .filter(field -> wanted.path(field).asText().isEmpty() && !before.has(field))
        .filter(field -> wanted.path(field).isEmpty())
        .forEach(spec::remove);
    Set<Integer> known =
        Stream.of(wanted, before)
            .flatMap(each -> each.findValues("nodePort").stream())
            .map(JsonNode::asInt)
            .collect(toSet());
    for (JsonNode port : spec.path("ports")) {
      if (port instanceof ObjectNode fields && !known.contains(port.path("nodePort").asInt())) {
        fields.remove("nodePort");
      }
    }
  }

  private static void removeLabelsWithUid(ObjectNode job) {
    String uid = Metadata.of(job).uid();
    for (String path :
        List.of(
            "/metadata/labels", "/spec/selector/matchLabels", "/spec/template/metadata/labels")) {
      if (job.at(path) instanceof ObjectNode labels) {
        labels.removeIf(value -> value.asText().equals(uid));
      }
    }
  }

  private static void removeTokenVolume(ObjectNode pod, ObjectNode manifest) {
    List<String> written = manifest.findValuesAsText("name");
    Predicate<JsonNode> isToken =
        item -> {
          String name = item.path("name").asText();
          return name.startsWith(TOKEN_VOLUME) && !written.contains(name);
        };
    for (String field : List.of("volumes", "volumeMounts")) {
      for (JsonNode holder : pod.path("spec").findParents(field)) {
        if (holder.get(field) instanceof ArrayNode items && items.removeIf(isToken).isEmpty()) {
          ((ObjectNode) holder).remove(field);
        }
      }
    }
  }
}
