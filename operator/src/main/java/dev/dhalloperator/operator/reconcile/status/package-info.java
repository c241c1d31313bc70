/**
 * Tells users what a pass found and did, in conditions, the plan, events and metrics. Of {@code
 * reconcile} it may use {@code outcome}, {@code stored} and {@code inputs}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.status;

import org.jspecify.annotations.NullMarked;
