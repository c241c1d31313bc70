package dev.dhalloperator.cli.report;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import java.util.Optional;

/** Makes the parts of reports. */
final class Reports {
  private Reports() {}

  /** An update of a Deployment, from one spec to another, each in YAML. */
  static ObjectChange update(String name, String before, String after) {
    return ObjectChange.between(
        Action.UPDATE,
        new ObjectId("apps", "Deployment", "shop", name),
        deployment(name, before),
        deployment(name, after));
  }

  private static Json.Obj deployment(String name, String spec) {
    String yaml = "{ kind: Deployment, metadata: { name: %s }, spec: %s }".formatted(name, spec);
    return (Json.Obj) Dhallctl.parse("---\n" + yaml).getFirst();
  }

  static ObjectChange reported(Action action, String name, String diff) {
    return ObjectChange.reported(
        action, new ObjectId("", "ConfigMap", "shop", name), List.of(), diff, Optional.empty());
  }

  static ConfigReport config(String name, ObjectChange... changes) {
    return ConfigReport.of(name, name + ".yaml", State.EXISTING, List.of(changes));
  }

  static Report report(ConfigReport... configs) {
    return new Report("main", List.of(configs));
  }
}
