/**
 * A config as the API server stores it: the watched copies, the inventory, and the conditional
 * writes of status and finalizer. Of {@code reconcile} it may use {@code outcome}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.stored;

import org.jspecify.annotations.NullMarked;
