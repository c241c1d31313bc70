package dev.dhalloperator.manifests.patch;

import static java.util.stream.Collectors.groupingBy;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which items a patched list has, and what each is made from. */
final class ItemPairs {
  static final String HOW_TO_REPLACE =
      "To replace the whole, set it to JSON.null in one patch, and write it anew in the next.";

  /** An item, and its index in its own list. */
  record Item(int index, Json value) {
    Optional<String> name() {
      return value instanceof Json.Obj(var members)
              && members.get("name") instanceof Json.Text(String name)
          ? Optional.of(name)
          : Optional.empty();
    }
  }

  /** One item of the result. */
  sealed interface Pair {
    record Kept(Item original) implements Pair {}

    record Merged(Item original, Item patch) implements Pair {}

    record Added(Item patch) implements Pair {}
  }

  private ItemPairs() {}

  /** An empty patch has no item without a name, so it leaves a list of named items as it is. */
  static boolean mergeByName(@Nullable Json original, Json.Array patch) {
    return original instanceof Json.Array list
        && Stream.concat(itemsOf(list), present(patch)).allMatch(item -> item.name().isPresent());
  }

  /** The original's items stay in their order, and new ones follow. */
  static List<Pair> of(@Nullable Json original, Json.Array patch, ValuePath at) {
    List<Item> old =
        original instanceof Json.Array list && mergeByName(list, patch)
            ? itemsOf(list).toList()
            : List.of();
    Map<Optional<String>, List<Item>> byName = old.stream().collect(groupingBy(Item::name));
    Map<Integer, Item> matches = new HashMap<>();
    List<Pair> added = new ArrayList<>();
    for (Item item : present(patch).toList()) {
      ValuePath path = at.item(item.index);
      List<Item> namesakes = byName.getOrDefault(item.name(), List.of());
      if (namesakes.size() > 1) {
        throw fault(
            path, namesakes.size() + " items of the list have this item's name", HOW_TO_REPLACE);
      } else if (namesakes.size() == 1) {
        if (matches.put(namesakes.getFirst().index, item) != null) {
          throw fault(path, "an earlier item of this list has the same name", HOW_TO_REPLACE);
        }
      } else if (!Deletion.isAskedBy(item.value, path)) {
        added.add(new Pair.Added(item));
      } else if (!isUnknown(item) && old.stream().noneMatch(ItemPairs::isUnknown)) {
        throw fault(
            path,
            "there is no item of this name to delete",
            "Check the name. An item is found only in a list whose items all have a name.");
      }
    }
    List<Pair> pairs = new ArrayList<>();
    for (Item item : old) {
      Item match = matches.get(item.index);
      if (match == null) {
        pairs.add(new Pair.Kept(item));
      } else if (!Deletion.isAskedBy(match.value, at.item(match.index))) {
        pairs.add(new Pair.Merged(item, match));
      }
    }
    pairs.addAll(added);
    return pairs;
  }

  private static Stream<Item> itemsOf(Json.Array list) {
    return IntStream.range(0, list.items().size()).mapToObj(i -> new Item(i, list.items().get(i)));
  }

  /** A {@code None} in a list is exported as a null, and changes as little as it does elsewhere. */
  private static Stream<Item> present(Json.Array patch) {
    return itemsOf(patch).filter(item -> !(item.value instanceof Json.Null));
  }

  private static boolean isUnknown(Item item) {
    return item.name().filter(name -> name.startsWith(JsonOptions.UNKNOWN_TEXT)).isPresent();
  }

  private static DhallException fault(ValuePath item, String message, String hint) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, message).withPath(item.field("name")).withHint(hint));
  }
}
