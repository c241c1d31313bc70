/**
 * Compiles and evaluates users' CEL, in the dialect of Flux's health checks and within a budget.
 * Start at {@code Condition}. No other package names a class of cel-java, protobuf or Guava, so
 * those are loaded only once there is an expression to compile. It depends only on JSON.
 */
@NullMarked
package dev.dhalloperator.manifests.cel;

import org.jspecify.annotations.NullMarked;
