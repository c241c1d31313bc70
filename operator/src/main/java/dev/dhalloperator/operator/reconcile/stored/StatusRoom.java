package dev.dhalloperator.operator.reconcile.stored;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import java.util.List;

/**
 * How much etcd will still store of a config's status.
 *
 * @param storedSize the most bytes that a config and its status may take
 */
public record StatusRoom(DecodedConfig decoded, long storedSize) {
  /** Room for conditions, diagnostics, the server's own bookkeeping and etcd's framing. */
  public static final int RESERVED_BYTES = 64 * 1024;

  /** The most that the record of a Job's run adds to its entry. */
  private static final int RUN_BYTES = 350;

  /**
   * The bytes that status can still grow by, were these objects tracked as well. Throws a {@link
   * Failure} if they could not be.
   */
  public long require(Inventory inventory, List<Desired> objects) {
    DhallConfig config = decoded.config();
    var larger = new Inventory(inventory.entries());
    larger.add(objects);
    long size =
        Documents.bytes(List.of(config.getMetadata(), config.getSpec(), larger.entries())).length
            + decoded.managedFieldsSize()
            + RUN_BYTES * objects.stream().filter(each -> each.definition().isPresent()).count();
    long room = storedSize - RESERVED_BYTES - size;
    if (room < 0) {
      throw new Failure(
          Problem.lasting(
                  ReadyReason.LimitExceeded,
                  "with an inventory of its old and new objects this config would take %s KiB, and"
                          .formatted((size + RESERVED_BYTES) / 1024)
                      + " etcd stores at most %s KiB (limit: stored size)"
                          .formatted(storedSize / 1024))
              .withHint("Split the config, shorten names, or rename fewer objects at a time."));
    }
    return room;
  }
}
