/**
 * Why an import could not be had, whether {@code ?} may fall back from that, and the messages and
 * hints that say so.
 *
 * <p>It depends on {@code imports.location}, {@code syntax}, {@code limits} and {@code net}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.failure;

import org.jspecify.annotations.NullMarked;
