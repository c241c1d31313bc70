package dev.dhalloperator.operator.reconcile.status;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Untried;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns a change set into {@code status.plan}. */
public final class PlanEntries {
  private static final int MOST_FIELDS = 20;
  private static final long MOST_BYTES = 256 * 1024;

  private PlanEntries() {}

  /** As many entries as fit. Those that destroy something come first, so they are never cut. */
  public static List<PlanEntry> entries(ChangeSet changes, long room, Redactor redactor) {
    var entries = new ArrayList<PlanEntry>();
    long left = Math.min(room, MOST_BYTES);
    for (Change change : inOrder(changes)) {
      PlanEntry entry = entryOf(change, change.fields(), redactor);
      left -= Documents.bytes(entry).length + 1;
      if (left < 0) {
        break;
      }
      entries.add(entry);
    }
    return entries;
  }

  /** The changes that a plan lists, with those that destroy something first. */
  public static List<Change> inOrder(ChangeSet changes) {
    return changes.writes().stream()
        .sorted(
            Comparator.comparing((Change change) -> !isDestructive(change))
                .thenComparing(Change::action)
                .thenComparing(Change::id))
        .toList();
  }

  /**
   * The counts of the whole plan.
   *
   * @param field where the first {@code listed} of its changes are
   */
  public static String summary(ChangeSet changes, String field, int listed) {
    List<Change> writes = changes.writes();
    if (writes.isEmpty()) {
      return "Applying would change nothing";
    }
    String counts =
        writes.stream()
            .collect(groupingBy(Change::action, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(count -> count.getKey().name().toLowerCase(Locale.ROOT) + " " + count.getValue())
            .collect(joining(", "));
    long untried = writes.stream().filter(change -> change.untried().isPresent()).count();
    return "Applying would "
        + counts
        + (untried > 0 ? "; " + untried + " of these could not be tried" : "")
        + (listed < writes.size() ? "; " + field + " has room for " + listed + " of these" : "");
  }

  private static boolean isDestructive(Change change) {
    return change.action() == Action.PRUNE || change.action() == Action.RECREATE;
  }

  /** One change with these as its fields, in words that are safe to show. */
  public static PlanEntry entryOf(Change change, List<String> paths, Redactor redactor) {
    String action = change.action().name();
    ObjectId id = change.id();
    var fields = new ArrayList<String>();
    paths.stream()
        .limit(MOST_FIELDS)
        .forEach(field -> fields.add(StatusText.bounded(redactor.withoutSecrets(field))));
    if (paths.size() > MOST_FIELDS) {
      fields.add("(and " + (paths.size() - MOST_FIELDS) + " more)");
    }
    return new PlanEntry(
        action.charAt(0) + action.substring(1).toLowerCase(Locale.ROOT),
        id.group(),
        id.kind(),
        id.namespace(),
        id.name(),
        fields,
        change.untried().map(PlanEntries::wordsFor).map(StatusText::bounded).orElse(null));
  }

  private static String wordsFor(Untried untried) {
    return switch (untried) {
      case Untried.Awaits(var siblings) ->
          "the server cannot try it before the change to " + StatusText.listed(siblings);
      case Untried.Unanswered() ->
          "the server cannot try it before a webhook of an earlier wave is running";
      case Untried.Redefined(var definition) ->
          "the server could try it only as things are before the change to " + definition;
      case Untried.Replacement() -> "the server cannot try all of it while the old object exists";
    };
  }
}
