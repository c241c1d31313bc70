package dev.dhalloperator.operator.cluster;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A request for the objects of one resource, which come a page at a time.
 *
 * @param namespace empty for all
 * @param selection further query parameters, such as a label selector
 */
record Listing(ResourceType type, String namespace, Detail detail, Map<String, String> selection) {
  /** How much of each object is asked for. */
  enum Detail {
    METADATA(500),
    /** In short pages, since one object can be over a megabyte. */
    WHOLE(50);

    private final int pageSize;

    Detail(int pageSize) {
      this.pageSize = pageSize;
    }

    /** The Accept header for one object, or for the events of a watch. */
    String ofObject() {
      return as("PartialObjectMetadata");
    }

    private String as(String kind) {
      return this == WHOLE
          ? Transport.JSON
          : "application/json;as=" + kind + ";g=meta.k8s.io;v=v1,application/json";
    }
  }

  /** The one object at an address. */
  static Listing of(Address address, Detail detail) {
    return new Listing(address.type(), address.namespace(), detail, Map.of())
        .with("fieldSelector", "metadata.name=" + address.name());
  }

  Listing with(String parameter, String value) {
    var more = new TreeMap<>(selection);
    more.put(parameter, value);
    return new Listing(type, namespace, detail, more);
  }

  /** What is listed, as a log names it. */
  String subject() {
    return type.resourceName() + (namespace.isEmpty() ? "" : " in " + namespace);
  }

  String path() {
    return type.collectionPath(namespace)
        + selection.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + Transport.escape(parameter.getValue()))
            .collect(joining("&", "?", ""));
  }

  /** Passes on every object, and returns the version at which they were listed. */
  ResourceVersion forEach(Transport transport, Call call, Consumer<JsonNode> visitor) {
    Listing request = with("limit", Integer.toString(detail.pageSize));
    while (true) {
      JsonNode page =
          transport.get(call, request.path(), detail.as("PartialObjectMetadataList")).body();
      // Anything else would read as a list of nothing.
      if (!page.path("kind").asText().endsWith("List")) {
        throw ApiException.unintelligible(call);
      }
      page.path("items").forEach(visitor);
      String next = page.at("/metadata/continue").asText();
      if (next.isEmpty()) {
        return Metadata.of(page).resourceVersion();
      }
      request = request.with("continue", next);
    }
  }

  /** The objects that pass a test. */
  List<JsonNode> collect(Transport transport, Call call, Predicate<JsonNode> wanted) {
    var found = new ArrayList<JsonNode>();
    forEach(
        transport,
        call,
        object -> {
          if (wanted.test(object)) {
            found.add(object);
          }
        });
    return found;
  }
}
