package dev.dhalloperator.cli.report;

import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** A report for programs: nothing is merged or cut. docs/validating.md promises its keys. */
final class JsonReport {
  private JsonReport() {}

  static String of(Report report) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("base", new Json.Text(report.base()));
    members.put("summary", summary(report));
    members.put("configs", array(report.configs(), JsonReport::config));
    return Printable.json(JsonWriter.PRETTY.toText(new Json.Obj(members))) + "\n";
  }

  private static Json summary(Report report) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("configs", number(report.configs().size()));
    members.put("changedConfigs", number(report.changedConfigs()));
    members.put("faultyConfigs", number(report.faultyConfigs()));
    members.put("uncomparedConfigs", number(report.uncomparedConfigs()));
    for (Action action : Action.values()) {
      members.put(action.code().toLowerCase(Locale.ROOT), number(report.count(action)));
    }
    members.put("untried", number(report.untried()));
    members.put("omitted", number(report.omitted()));
    return new Json.Obj(members);
  }

  private static Json config(ConfigReport config) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("name", new Json.Text(config.name()));
    members.put("file", new Json.Text(config.file()));
    members.put("state", new Json.Text(config.state().name().toLowerCase(Locale.ROOT)));
    members.put("sourceRevision", new Json.Text(config.sourceRevision()));
    members.put("changes", array(config.changes(), JsonReport::change));
    members.put("omittedChanges", number(config.omittedChanges()));
    members.put("diagnostics", array(config.faults(), Faults::json));
    members.put("notes", array(config.notes(), Json.Text::new));
    return new Json.Obj(members);
  }

  private static Json change(ObjectChange change) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("action", new Json.Text(change.action().code()));
    members.put("group", new Json.Text(change.id().group()));
    members.put("kind", new Json.Text(change.id().kind()));
    members.put("namespace", new Json.Text(change.id().namespace()));
    members.put("name", new Json.Text(change.id().name()));
    members.put("fields", array(change.fields(), Json.Text::new));
    members.put("diff", new Json.Text(change.diff()));
    change.untried().ifPresent(why -> members.put("untried", new Json.Text(why)));
    return new Json.Obj(members);
  }

  private static <T> Json array(List<T> items, Function<T, Json> json) {
    return new Json.Array(items.stream().map(json).toList());
  }

  private static Json number(long value) {
    return new Json.Int(BigInteger.valueOf(value));
  }
}
