/**
 * Resolves imports by the standard's rules: reads each one, chooses among the sides of {@code ?},
 * and hands each to the type checker once. {@link
 * dev.dhalloperator.dhall.internal.imports.ExpressionLoader} is the way in.
 *
 * <p>Each of its other jobs has a package. A package may use only those above it in this list, and
 * none may use this one:
 *
 * <ul>
 *   <li>{@code location}: which file or URL an import names, and how that is spelt
 *   <li>{@code workspace}: where local files and environment variables come from
 *   <li>{@code failure}: why an import could not be had, and the words for it
 *   <li>{@code policy}: what may be fetched, from where, and how much
 *   <li>{@code http}: fetching it
 *   <li>{@code loaded}: what an import is once it has been parsed or checked
 *   <li>{@code cache}: keeping that, in memory and on disk
 * </ul>
 *
 * <p>This package may also depend on {@code parser}, {@code typecheck} and what those depend on.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports;

import org.jspecify.annotations.NullMarked;
