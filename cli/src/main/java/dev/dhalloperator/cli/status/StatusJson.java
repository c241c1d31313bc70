package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A config's state for tools. What comes from the status keeps its name and shape. */
final class StatusJson {
  private StatusJson() {}

  static String of(LiveConfig config, List<ObjectState> objects) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("namespace", new Json.Text(config.namespace()));
    members.put("name", new Json.Text(config.name()));
    boolean ready = config.isObserved() && config.ready().filter(it -> it.holds()).isPresent();
    members.put("ready", new Json.Bool(ready));
    members.put("suspended", new Json.Bool(config.isSuspended()));
    members.put("generation", new Json.Int(BigInteger.valueOf(config.generation())));
    for (String field :
        List.of(
            "observedGeneration",
            "lastAppliedRevision",
            "lastAttemptedRevision",
            "sourceRevision")) {
      members.put(field, config.status(field));
    }
    for (String field : List.of("conditions", "diagnostics", "plan", "history")) {
      members.put(field, new Json.Array(config.list(field)));
    }
    members.put("objects", new Json.Array(objects.stream().map(StatusJson::object).toList()));
    return Printable.json(JsonWriter.PRETTY.toText(new Json.Obj(members))) + "\n";
  }

  private static Json object(ObjectState object) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("group", new Json.Text(object.id().group()));
    members.put("version", new Json.Text(object.kind().version()));
    members.put("kind", new Json.Text(object.id().kind()));
    members.put("namespace", new Json.Text(object.id().namespace()));
    members.put("name", new Json.Text(object.id().name()));
    members.put("health", new Json.Text(object.verdict().word()));
    members.put("detail", new Json.Text(object.detail()));
    return new Json.Obj(members);
  }
}
