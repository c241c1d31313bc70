package dev.dhalloperator.cli.report;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where two versions of an object differ, in terms that carry over to another object: the
 * memory limit of one app's only container is the same place as that of another's.
 */
final class EditPlaces {
  /** Stands for the object's own name, and can be in no name. */
  private static final String OWN = "\0";

  /** Where an app is reached. Like its name, this does not tell its only port or rule apart. */
  private static final Set<String> ADDRESS =
      Set.of("host", "hosts", "http", "backend", "port", "containerPort", "targetPort", "nodePort");

  /**
   * One edit.
   *
   * @param steps the keys and list items that lead to it
   * @param values what stood there before and after, or the hunks of a text of several lines
   */
  record Place(List<String> steps, List<Json> values) {}

  private final String ownName;
  private final List<Place> places = new ArrayList<>();

  private EditPlaces(String ownName) {
    this.ownName = ownName;
  }

  static List<Place> between(String ownName, Json.Obj before, Json.Obj after) {
    var search = new EditPlaces(ownName);
    search.compare(List.of(), before, after);
    return List.copyOf(search.places);
  }

  /** A text with one mark for the name, wherever that is a whole word, as in {@code web-data}. */
  static String withoutName(String text, String name) {
    return text.contains(name)
        ? text.replaceAll("(?<![\\w.])" + Pattern.quote(name) + "(?!\\w)", OWN)
        : text;
  }

  private void compare(List<String> steps, @Nullable Json before, @Nullable Json after) {
    if (Objects.equals(before, after)) {
      return;
    }
    if (before instanceof Json.Obj(var was) && after instanceof Json.Obj(var is)) {
      var keys = new TreeSet<>(was.keySet());
      keys.addAll(is.keySet());
      keys.forEach(key -> compare(then(steps, key), was.get(key), is.get(key)));
    } else if (before instanceof Json.Array(var was) && after instanceof Json.Array(var is)) {
      compareLists(steps, was, is);
    } else if (before != null && after != null && isFile(before) && isFile(after)) {
      places.add(new Place(steps, hunks(before, after)));
    } else {
      places.add(new Place(steps, List.of(orNull(before), orNull(after))));
    }
  }

  /** What lies between the equal ends of two lists is edited item by item, or else replaced. */
  private void compareLists(List<String> steps, List<Json> before, List<Json> after) {
    int shorter = Math.min(before.size(), after.size());
    int head = 0;
    while (head < shorter && before.get(head).equals(after.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && before.reversed().get(tail).equals(after.reversed().get(tail))) {
      tail++;
    }
    if (before.size() == after.size()) {
      for (int i = head; i < shorter - tail; i++) {
        compare(then(steps, item(steps, before, i)), before.get(i), after.get(i));
      }
      return;
    }
    String where =
        tail == 0 ? "end" : head == 0 ? "start" : "after " + item(steps, before, head - 1);
    places.add(
        new Place(
            then(steps, where),
            List.of(
                new Json.Array(before.subList(head, before.size() - tail)),
                new Json.Array(after.subList(head, after.size() - tail)))));
  }

  private String item(List<String> steps, List<Json> list, int index) {
    boolean soleContainer = list.size() == 1 && steps.getLast().equals("containers");
    if (soleContainer) {
      return "name " + OWN;
    }
    return name(list.get(index))
        .map(name -> "name " + withoutName(name, ownName))
        .orElseGet(() -> "item " + anonymous(marks(list, index)));
  }

  /**
   * What tells an item that has no name from others. For a record, that is all that it holds, since
   * a new verb in a rule for Secrets is not the same as one in a rule for Pods. A plain value is
   * told by what comes before it, unless it is an option itself.
   */
  private static Json marks(List<Json> list, int index) {
    return switch (list.get(index)) {
      case Json.Obj(var members) when list.size() == 1 -> {
        Map<String, Json> rest = new TreeMap<>(members);
        rest.keySet().removeAll(ADDRESS);
        yield new Json.Obj(rest);
      }
      case Json.Obj whole -> whole;
      case Json.Text(var text) when text.startsWith("-") -> new Json.Text("-");
      default -> index == 0 ? Json.NULL : list.get(index - 1);
    };
  }

  private static Optional<String> name(Json item) {
    return item instanceof Json.Obj(var members)
            && members.get("name") instanceof Json.Text(var name)
        ? Optional.of(name)
        : Optional.empty();
  }

  private Json anonymous(Json value) {
    return switch (value) {
      case Json.Text(var text) -> new Json.Text(withoutName(text, ownName));
      case Json.Array(var items) -> new Json.Array(items.stream().map(this::anonymous).toList());
      case Json.Obj(var members) -> {
        Map<String, Json> sorted = new TreeMap<>(members);
        sorted.replaceAll((_, member) -> anonymous(member));
        yield new Json.Obj(sorted);
      }
      default -> value;
    };
  }

  private static boolean isFile(Json value) {
    return value instanceof Json.Text(String text) && text.contains("\n");
  }

  /** A place in a file is told by the lines around it. The rest of the file may differ. */
  private List<Json> hunks(Json before, Json after) {
    return ObjectDiff.between(new Json.Obj(Map.of("", before)), new Json.Obj(Map.of("", after)))
        .lines()
        .<Json>map(line -> new Json.Text(line.startsWith("@@") ? "" : withoutName(line, ownName)))
        .toList();
  }

  private static Json orNull(@Nullable Json value) {
    return Objects.requireNonNullElse(value, Json.NULL);
  }

  private static List<String> then(List<String> steps, String step) {
    return Stream.concat(steps.stream(), Stream.of(step)).toList();
  }
}
