/**
 * Finds out what a config would change. {@code Draft} has the steps that a pass shares with a plan,
 * {@code Planner} answers one {@code DhallPlan}, and {@code PlanController} decides when. It may
 * use every other package below {@code reconcile}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.plan;

import org.jspecify.annotations.NullMarked;
