/**
 * When a pass runs: the queue, the interval and back-off, and the waits for health and for other
 * configs, which span passes. Of {@code reconcile} it may use {@code outcome} and {@code stored}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.scheduling;

import org.jspecify.annotations.NullMarked;
