package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.yaml.SopsReading;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The data of a document that has a sops block, and the walk over its values in sops's order. */
final class EncryptedDocument {
  private static final String MERGE = "<<";
  private static final Set<List<String>> IDENTITY =
      Set.of(
          List.of("apiVersion"),
          List.of("kind"),
          List.of("metadata", "name"),
          List.of("metadata", "namespace"));

  /**
   * A text, number or truth value as it is written.
   *
   * @param isIdentity whether it says which object this is
   */
  record Leaf(ValuePath path, Json written, boolean isIdentity) {
    /** The keys that lead to it. The items of a list all have the keys of the list. */
    List<String> keys() {
      return keysOf(path);
    }
  }

  private final Map<String, Json> data;
  private final boolean isList;

  EncryptedDocument(YamlDocument document) {
    data = new LinkedHashMap<>(((Json.Obj) SopsReading.of(document)).members());
    data.remove(SopsBlock.KEY);
    isList = !(data.get("metadata") instanceof Json.Obj(var fields) && fields.containsKey("name"));
  }

  /**
   * The document with each leaf replaced, or null if it holds nothing.
   *
   * @param change gives nothing for a leaf that is to be left out
   */
  Json map(Function<Leaf, Optional<Json>> change) {
    return data.isEmpty() ? Json.NULL : mapping(data, ValuePath.ROOT, change);
  }

  private Optional<Json> map(Json value, ValuePath path, Function<Leaf, Optional<Json>> change) {
    return switch (value) {
      case Json.Null _ -> Optional.of(value);
      case Json.Obj(Map<String, Json> members) -> Optional.of(mapping(members, path, change));
      case Json.Array(List<Json> items) -> {
        List<Json> changed = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
          map(items.get(i), path.item(i), change).ifPresent(changed::add);
        }
        yield Optional.of(new Json.Array(changed));
      }
      default -> change.apply(new Leaf(path, value, isIdentity(path)));
    };
  }

  /** sops leaves a merge key to whoever reads its output, so it is followed here as in kubectl. */
  private Json mapping(
      Map<String, Json> members, ValuePath path, Function<Leaf, Optional<Json>> change) {
    Map<String, Json> changed = new LinkedHashMap<>();
    members.forEach(
        (key, member) ->
            map(member, path.field(key), change)
                .ifPresent(
                    value ->
                        changed.putAll(key.equals(MERGE) ? merged(value) : Map.of(key, value))));
    return new Json.Obj(changed);
  }

  private static Map<String, Json> merged(Json sources) {
    Map<String, Json> all = new LinkedHashMap<>();
    for (Json source : sources instanceof Json.Array(List<Json> items) ? items : List.of(sources)) {
      if (!(source instanceof Json.Obj(Map<String, Json> members))) {
        return Map.of(MERGE, sources);
      }
      members.forEach(all::putIfAbsent);
    }
    return all;
  }

  private boolean isIdentity(ValuePath path) {
    List<String> keys = new ArrayList<>(keysOf(path));
    keys.removeIf(MERGE::equals);
    if (isList && !keys.isEmpty() && keys.getFirst().equals("items")) {
      keys.removeFirst();
    }
    return IDENTITY.contains(keys);
  }

  private static List<String> keysOf(ValuePath path) {
    return path.steps().stream()
        .filter(ValuePath.Field.class::isInstance)
        .map(step -> ((ValuePath.Field) step).name())
        .toList();
  }
}
