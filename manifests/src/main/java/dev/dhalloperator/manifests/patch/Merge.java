package dev.dhalloperator.manifests.patch;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.patch.ItemPairs.Pair;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A patch on an object. Records merge, lists of named items merge by name, a null removes, and any
 * other value replaces. No schema is asked, so a custom kind is patched like any other.
 */
public record Merge(Json.Obj original, Json.Obj patch) {
  /**
   * Where a part of the result comes from.
   *
   * @param path in the patch or in the original, whose lists may be numbered unlike the result's
   */
  public record Author(boolean isPatch, ValuePath path) {}

  /**
   * The patched object, or nothing if the patch deletes it.
   *
   * @throws DhallException with a path in the patch, and no place
   */
  public Optional<Json.Obj> result() {
    return Deletion.isAskedBy(patch, ValuePath.ROOT)
        ? Optional.empty()
        : Optional.of(record(original, patch, ValuePath.ROOT));
  }

  private static Json merged(@Nullable Json old, Json change, ValuePath at) {
    return switch (change) {
      case Json.Obj record -> record(old, record, at);
      case Json.Array list -> list(old, list, at);
      default -> change;
    };
  }

  private static Json.Obj record(@Nullable Json old, Json.Obj change, ValuePath at) {
    Map<String, Json> members =
        new LinkedHashMap<>(old instanceof Json.Obj record ? record.members() : Map.of());
    change
        .members()
        .forEach(
            (key, value) -> {
              if (value instanceof Json.Null || Deletion.isAskedBy(value, at.field(key))) {
                members.remove(key);
              } else {
                members.put(key, merged(members.get(key), value, at.field(key)));
              }
            });
    return new Json.Obj(members);
  }

  private static Json list(@Nullable Json old, Json.Array change, ValuePath at) {
    List<Json> items = new ArrayList<>();
    for (Pair pair : ItemPairs.of(old, change, at)) {
      items.add(
          switch (pair) {
            case Pair.Kept(var kept) -> kept.value();
            case Pair.Added(var added) -> merged(null, added.value(), at.item(added.index()));
            case Pair.Merged(var kept, var patched) ->
                merged(kept.value(), patched.value(), at.item(patched.index()));
          });
    }
    return new Json.Array(items);
  }

  /** Who wrote the part at a path of the {@link #result}. The path may lead to a removed field. */
  public Author authorOf(ValuePath part) {
    Side old = new Side(original, ValuePath.ROOT);
    Side change = new Side(patch, ValuePath.ROOT);
    for (ValuePath.Step step : part.steps()) {
      if (step instanceof ValuePath.Item(int index) && change.value instanceof Json.Array list) {
        List<Pair> pairs = ItemPairs.of(old.value, list, change.path);
        Pair pair = index < pairs.size() ? pairs.get(index) : null;
        old =
            switch (pair) {
              case Pair.Kept(var kept) -> old.item(kept);
              case Pair.Merged(var kept, var _) -> old.item(kept);
              case null, default -> old.without(step);
            };
        change =
            switch (pair) {
              case Pair.Added(var added) -> change.item(added);
              case Pair.Merged(var _, var patched) -> change.item(patched);
              case null, default -> change.without(step);
            };
      } else {
        boolean isReplaced = replaces(change.value, old.value);
        Side inner = change.at(step);
        change = isReplaced && inner.value == null ? new Side(Json.NULL, inner.path) : inner;
        old = isReplaced ? old.without(step) : old.at(step);
      }
    }
    boolean isPatch = replaces(change.value, old.value) && !Objects.equals(change.value, old.value);
    return new Author(isPatch, isPatch ? change.path : old.path);
  }

  private static boolean replaces(@Nullable Json change, @Nullable Json old) {
    return switch (change) {
      case null -> false;
      case Json.Obj _ -> !(old instanceof Json.Obj);
      case Json.Array list -> !ItemPairs.mergeByName(old, list);
      default -> true;
    };
  }

  /** How far a path has led in the original or in the patch; to no value, if that lacks it. */
  private record Side(@Nullable Json value, ValuePath path) {
    Side at(ValuePath.Step step) {
      Json inner =
          switch (value) {
            case Json.Obj(var members) when step instanceof ValuePath.Field(String name) ->
                members.get(name);
            case Json.Array(var items)
                when step instanceof ValuePath.Item(int index) && index < items.size() ->
                items.get(index);
            case null, default -> null;
          };
      return new Side(inner, path.then(step));
    }

    Side item(ItemPairs.Item item) {
      return new Side(item.value(), path.item(item.index()));
    }

    Side without(ValuePath.Step step) {
      return new Side(null, path.then(step));
    }
  }

  /** Nothing of the data, which may be a Secret's. */
  @Override
  public String toString() {
    return "Merge";
  }
}
