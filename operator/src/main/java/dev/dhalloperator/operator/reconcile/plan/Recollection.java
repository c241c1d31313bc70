package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.drift.Ledger;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import java.util.function.Predicate;

/** What this process knows of a config's objects beyond what is stored. Any thread may read it. */
public record Recollection(Ledger ledger, ConfigRenders.Slot render) {

  /** Tells whether an object was last applied by the very same manifest. */
  Predicate<Desired> appliedManifests() {
    return render.lastGood().members().or(ledger::holds);
  }
}
