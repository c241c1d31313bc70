package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.status.ObjectState.Verdict;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells from a config's status why an object that does not exist is not missing. */
final class Absences {
  private Absences() {}

  /** The same states, but for Jobs that have had their run, and objects whose wave is to come. */
  static List<ObjectState> explain(LiveConfig config, List<ObjectState> objects) {
    Map<ObjectId, Json> entries = new HashMap<>();
    config.list("inventory").forEach(entry -> entries.put(LiveConfig.idOf(entry), entry));
    return objects.stream()
        .map(
            object ->
                object.verdict() == Verdict.MISSING
                    ? explain(object, entries.getOrDefault(object.id(), Json.NULL), config)
                    : object)
        .toList();
  }

  private static ObjectState explain(ObjectState absent, Json entry, LiveConfig config) {
    return switch (text(entry, "job", "outcome")) {
      case "Complete" -> as(absent, Verdict.HEALTHY, "it has completed, and has been removed");
      case "Failed" -> as(absent, Verdict.FAILED, "it has failed, and has been removed");
      default -> {
        long wave = LiveConfig.number(entry, "wave");
        yield config.status("wave") instanceof Json.Int(var reached) && wave > reached.longValue()
            ? as(absent, Verdict.PROGRESSING, "its wave " + wave + " waits for wave " + reached)
            : absent;
      }
    };
  }

  private static ObjectState as(ObjectState object, Verdict verdict, String detail) {
    return new ObjectState(object.id(), object.kind(), verdict, detail);
  }
}
