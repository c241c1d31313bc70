/**
 * Type inference, by the standard's rules. A rule that fails throws a {@code TypeFault}, which is
 * data; {@code Blame} narrows a mismatch to its cause, and {@code TypeFaultWording} words it.
 * {@code SourceOutline} places the faults that are found later, in a value. Depends on {@code
 * syntax}, {@code eval}, {@code printer} and {@code limits}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.typecheck;

import org.jspecify.annotations.NullMarked;
