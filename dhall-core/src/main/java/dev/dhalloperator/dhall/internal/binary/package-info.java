/**
 * The standard's CBOR form of expressions, and the semantic hash over it. Depends on {@code
 * syntax}, {@code eval} and {@code limits}, and on {@code parser} and {@code printer} to refuse
 * what no source could say.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.binary;

import org.jspecify.annotations.NullMarked;
