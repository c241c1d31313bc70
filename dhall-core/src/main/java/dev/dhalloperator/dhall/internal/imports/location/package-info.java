/**
 * Which file, URL or variable an import names: the standard's chaining and canonicalization, the
 * spellings of the result, and its value {@code as Location}. Nothing here reads or fetches.
 *
 * <p>It depends only on {@code syntax}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.location;

import org.jspecify.annotations.NullMarked;
