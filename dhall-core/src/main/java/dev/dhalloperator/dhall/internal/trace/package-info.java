/**
 * Finds where the parts of a value were written. Values carry no spans, so the user's own files are
 * evaluated once more, by the ordinary evaluator, with probes put into their syntax.
 *
 * <p>Depends on {@code syntax}, {@code eval}, {@code typecheck}, {@code export} and {@code
 * imports}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.trace;

import org.jspecify.annotations.NullMarked;
