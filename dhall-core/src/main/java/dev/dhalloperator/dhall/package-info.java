/**
 * The Dhall configuration language for Java. Start at {@link dev.dhalloperator.dhall.Dhall}, which
 * evaluates an expression to a {@link dev.dhalloperator.dhall.DhallValue}:
 *
 * <pre>{@code
 * Json json = Dhall.standard().evaluate("{ replicas = 1 + 1 }").toJson(JsonOptions.defaults());
 * }</pre>
 *
 * <p>This package is the whole public API, and keeps working from one release to the next. It is
 * built on the packages under {@code internal}, which may change at any time, so none of their
 * types is in a public signature. Nothing is null unless it is marked {@code @Nullable}.
 */
@NullMarked
package dev.dhalloperator.dhall;

import org.jspecify.annotations.NullMarked;
