package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows a {@code $ref} within its own file: by a pointer, an anchor or an {@code $id}. */
final class SchemaReferences {
  private static final URI FILE = URI.create("file:///" + Chart.SCHEMA);

  private final Map<Address, Json> named = new HashMap<>();
  private final IdentityHashMap<Json, Address> targets = new IdentityHashMap<>();

  private record Address(URI resource, String fragment) {
    static Optional<Address> of(String link, URI base) {
      var parts = link.split("#", 2);
      try {
        var fragment = parts.length == 1 ? "" : parts[1].replace("+", "%2B");
        var resource = parts[0].isEmpty() ? base : base.resolve(parts[0]);
        return Optional.of(new Address(resource, URLDecoder.decode(fragment, UTF_8)));
      } catch (IllegalArgumentException _) {
        return Optional.empty();
      }
    }
  }

  SchemaReferences(Json root) {
    named.put(new Address(FILE, ""), root);
    index(root, FILE);
  }

  /** What a schema's {@code $ref} leads to, if that is in the file. */
  Optional<Json> follow(Json schema) {
    var target = targets.get(schema);
    if (target == null || !target.fragment().startsWith("/")) {
      return Optional.ofNullable(target).map(named::get);
    }
    var found = Optional.ofNullable(named.get(new Address(target.resource(), "")));
    for (var step : target.fragment().substring(1).split("/", -1)) {
      found = found.flatMap(parent -> part(parent, step.replace("~1", "/").replace("~0", "~")));
    }
    return found;
  }

  private static Optional<Json> part(Json parent, String step) {
    return switch (parent) {
      case Json.Obj(var members) -> Optional.ofNullable(members.get(step));
      case Json.Array(var items) when step.matches("[0-9]{1,9}") ->
          items.stream().skip(Integer.parseInt(step)).findFirst();
      default -> Optional.empty();
    };
  }

  private void index(Json value, URI outer) {
    if (value instanceof Json.Array(var items)) {
      items.forEach(item -> index(item, outer));
    } else if (value instanceof Json.Obj(var members)) {
      // Draft 4 spells it without the dollar sign.
      var id = text(value, members.containsKey("$id") ? "$id" : "id");
      var address = id.isEmpty() ? Optional.<Address>empty() : Address.of(id, outer);
      address.ifPresent(own -> named.putIfAbsent(own, value));
      var base = address.map(Address::resource).orElse(outer);
      for (var keyword : List.of("$anchor", "$dynamicAnchor")) {
        if (members.get(keyword) instanceof Json.Text(var anchor)) {
          named.putIfAbsent(new Address(base, anchor), value);
        }
      }
      if (members.get("$ref") instanceof Json.Text(var link)) {
        Address.of(link, base).ifPresent(target -> targets.put(value, target));
      }
      members.values().forEach(member -> index(member, base));
    }
  }
}
