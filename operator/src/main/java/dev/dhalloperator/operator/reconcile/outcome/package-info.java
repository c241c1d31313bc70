/**
 * How a pass ended, and every failure in words that are safe to show: bounded, and without secrets.
 * It sends no request, and depends on no other part of {@code reconcile}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.outcome;

import org.jspecify.annotations.NullMarked;
