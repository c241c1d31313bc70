package dev.dhalloperator.operator.reconcile.status;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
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
    Comparator<Change> order =
        Comparator.comparing((Change change) -> !isDestructive(change))
            .thenComparing(Change::action)
            .thenComparing(Change::id);
    var entries = new ArrayList<PlanEntry>();
    long left = Math.min(room, MOST_BYTES);
    for (Change change : changes.writes().stream().sorted(order).toList()) {
      PlanEntry entry = entryOf(change, redactor);
      left -= Documents.bytes(entry).length + 1;
      if (left < 0) {
        break;
      }
      entries.add(entry);
    }
    return entries;
  }

  /** The counts of the whole plan. */
  public static String summary(ChangeSet changes, int listed) {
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
    return "Applying would "
        + counts
        + (listed < writes.size() ? "; status.plan has room for " + listed + " of these" : "");
  }

  private static boolean isDestructive(Change change) {
    return change.action() == Action.PRUNE || change.action() == Action.RECREATE;
  }

  private static PlanEntry entryOf(Change change, Redactor redactor) {
    String action = change.action().name();
    ObjectId id = change.id();
    var fields = new ArrayList<String>();
    change.fields().stream()
        .limit(MOST_FIELDS)
        .forEach(field -> fields.add(StatusText.bounded(redactor.withoutSecrets(field))));
    if (change.fields().size() > MOST_FIELDS) {
      fields.add("(and " + (change.fields().size() - MOST_FIELDS) + " more)");
    }
    return new PlanEntry(
        action.charAt(0) + action.substring(1).toLowerCase(Locale.ROOT),
        id.group(),
        id.kind(),
        id.namespace(),
        id.name(),
        fields);
  }
}
