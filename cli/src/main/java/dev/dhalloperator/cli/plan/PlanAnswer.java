package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.StatusCondition;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.report.Action;
import dev.dhalloperator.cli.report.ObjectChange;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.List;
import java.util.Optional;

/** A DhallPlan that the operator has answered. */
record PlanAnswer(Json plan) {
  /** A plan's spec cannot change, so any verdict is the final one. */
  static boolean isIn(Json plan) {
    return StatusCondition.ready(plan).isPresent();
  }

  String sourceRevision() {
    return text(plan, "status", "sourceRevision");
  }

  List<ObjectChange> changes() {
    return items(plan, "status", "changes").stream().map(PlanAnswer::change).toList();
  }

  int omittedChanges() {
    return at(plan, "status", "omittedChanges") instanceof Json.Int(var count)
        ? count.intValue()
        : 0;
  }

  /** Never empty for a plan that has failed, so that it cannot pass for one with no changes. */
  List<ReportedFault> faults() {
    StatusCondition ready = StatusCondition.ready(plan).orElseThrow();
    if (ready.holds()) {
      return List.of();
    }
    List<ReportedFault> listed =
        items(plan, "status", "diagnostics").stream()
            .map(entry -> ReportedFault.read(new Json.Obj(members(entry))))
            .toList();
    return listed.isEmpty() ? List.of(Faults.of(ready.reason(), ready.message())) : listed;
  }

  private static ObjectChange change(Json entry) {
    String code = text(entry, "action");
    Action action =
        Action.withCode(code)
            .orElseThrow(
                () ->
                    CommandException.fault(
                        "the operator plans to "
                            + code
                            + " an object; that needs a newer dhallctl"));
    var id =
        new ObjectId(
            text(entry, "group"),
            text(entry, "kind"),
            text(entry, "namespace"),
            text(entry, "name"));
    return ObjectChange.reported(
        action,
        id,
        items(entry, "fields").stream().map(field -> text(field)).toList(),
        text(entry, "diff"),
        Optional.of(text(entry, "untried")).filter(why -> !why.isEmpty()));
  }
}
