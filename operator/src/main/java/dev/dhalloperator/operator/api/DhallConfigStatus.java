package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator reports. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record DhallConfigStatus(
    @JsonPropertyDescription("The generation of the spec that the conditions describe.")
        long observedGeneration,
    @JsonPropertyDescription("Ready, and Reconciling or Stalled while they hold.")
        List<Condition> conditions,
    @JsonPropertyDescription("What is wrong, and where. Empty when all is well.")
        List<StatusDiagnostic> diagnostics,
    @JsonPropertyDescription(
            "The digest of the last rendered objects that were all applied, without Secret values.")
        @Nullable String lastAppliedRevision,
    @JsonPropertyDescription("The same digest, of the last rendered objects.")
        @Nullable String lastAttemptedRevision,
    @JsonPropertyDescription("The first digits of lastAppliedRevision, for kubectl get.")
        @Nullable String shortRevision,
    @JsonPropertyDescription("The revision of the source that was last read.")
        @Nullable String sourceRevision,
    @JsonPropertyDescription("The length of the inventory, for kubectl get.") long objectCount,
    @JsonPropertyDescription(
            "Every object that this config may have created and has not seen deleted or released.")
        List<InventoryEntry> inventory,
    @JsonPropertyDescription("In Plan mode, what Apply would change.") List<PlanEntry> plan,
    @JsonPropertyDescription("The last ten changes that were applied, newest first.")
        List<HistoryEntry> history,
    @JsonPropertyDescription(
            "The value of the reconcile-at annotation that was last acted on, once one has started with await:.")
        @Nullable String lastHandledReconcileAt,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        @JsonPropertyDescription(
            "Whether a value from a Secret may stand in the objects, so that plans must hide it.")
        boolean holdsSecrets,
    @JsonPropertyDescription(
            "The wave that a change has reached. Absent once all of its waves have been applied.")
        @Nullable Integer wave) {

  /** The status of a config that has not been reconciled. */
  public static final DhallConfigStatus EMPTY =
      new DhallConfigStatus(
          -1, List.of(), List.of(), null, null, null, null, 0, List.of(), List.of(), List.of(),
          null, false, null);

  /** Reads absent lists as empty. */
  public DhallConfigStatus {
    conditions = List.copyOf(requireNonNullElse(conditions, List.of()));
    diagnostics = List.copyOf(requireNonNullElse(diagnostics, List.of()));
    inventory = List.copyOf(requireNonNullElse(inventory, List.of()));
    plan = List.copyOf(requireNonNullElse(plan, List.of()));
    history = List.copyOf(requireNonNullElse(history, List.of()));
  }

  /** This status with another inventory. */
  public DhallConfigStatus withInventory(List<InventoryEntry> entries) {
    return new DhallConfigStatus(
        observedGeneration,
        conditions,
        diagnostics,
        lastAppliedRevision,
        lastAttemptedRevision,
        shortRevision,
        sourceRevision,
        entries.size(),
        entries,
        plan,
        history,
        lastHandledReconcileAt,
        holdsSecrets,
        wave);
  }

  /** Whether the objects that were last rendered were all applied, and the rest pruned. */
  public boolean tellsOfSuccess() {
    return condition(Condition.READY)
        .filter(ready -> ready.reason().equals(ReadyReason.Applied.name()))
        .isPresent();
  }

  /** The condition of a type, if it is present. */
  public Optional<Condition> condition(String type) {
    return conditions.stream().filter(condition -> condition.type().equals(type)).findFirst();
  }
}
