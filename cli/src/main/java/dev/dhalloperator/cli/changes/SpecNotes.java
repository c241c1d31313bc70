package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Words the edits of a manifest whose effect the objects do not show. */
record SpecNotes(Manifest before, Manifest after) {
  /** The fields whose effect is in the objects, or that {@link #ofInputs} words. */
  private static final Set<String> RENDERED =
      Set.of("expression", "files", "env", "source", "targetNamespace");

  /** Edits of where the config reads from. They can change its objects in ways not seen here. */
  List<String> ofInputs() {
    List<String> notes = new ArrayList<>();
    for (String kind : List.of("git", "flux", "configMap")) {
      compare(
          "spec.source." + kind,
          JsonPaths.at(before.setting("source"), kind),
          JsonPaths.at(after.setting("source"), kind),
          notes);
    }
    notes.replaceAll(note -> note + "; what the source holds is not compared here");
    for (Variable.Referenced now : after.references()) {
      if (before.references().contains(now)) {
        continue;
      }
      before.references().stream()
          .filter(old -> old.name().equals(now.name()))
          .forEach(
              old ->
                  notes.add(
                      "the variable %s changes from %s to %s"
                          .formatted(now.name(), origin(old), origin(now))));
    }
    return notes;
  }

  /** Edits of how the objects are applied. */
  List<String> ofSettings() {
    List<String> notes = new ArrayList<>();
    for (String field :
        keys(JsonPaths.members(before.json(), "spec"), JsonPaths.members(after.json(), "spec"))) {
      if (!RENDERED.contains(field)) {
        compare("spec." + field, before.setting(field), after.setting(field), notes);
      }
    }
    if (JsonPaths.isTrue(after.setting("prune")) && !JsonPaths.isTrue(before.setting("prune"))) {
      notes.add("objects that it dropped earlier, and that are still in its inventory, are pruned");
    }
    for (String field : List.of("labels", "annotations")) {
      if (!JsonPaths.members(before.json(), "metadata", field)
          .equals(JsonPaths.members(after.json(), "metadata", field))) {
        notes.add("metadata." + field + " changes");
      }
    }
    return notes;
  }

  private static void compare(String path, Json old, Json now, List<String> notes) {
    if (old instanceof Json.Obj || now instanceof Json.Obj) {
      for (String key : keys(JsonPaths.members(old), JsonPaths.members(now))) {
        compare(path + "." + key, JsonPaths.at(old, key), JsonPaths.at(now, key), notes);
      }
    } else if (!old.equals(now)) {
      notes.add("%s changes from %s to %s".formatted(path, shown(old), shown(now)));
    }
  }

  private static String shown(Json value) {
    return switch (value) {
      case Json.Null _ -> "nothing";
      // A URL can carry a token.
      case Json.Text(String text) ->
          text.replaceFirst("(?s)://.*@", "://").replaceFirst("(?s)\\?.*", "");
      default -> JsonWriter.COMPACT.toText(value);
    };
  }

  private static String origin(Variable.Referenced variable) {
    return (variable.optional() ? "the optional " : "the ") + Assumption.describe(variable);
  }

  private static SortedSet<String> keys(Map<String, Json> one, Map<String, Json> other) {
    SortedSet<String> keys = new TreeSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }
}
