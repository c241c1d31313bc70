/**
 * Keeps imports between evaluations: pinned ones on disk in the standard's form, and those and
 * local files in memory, shared or in one tenant's scope. Pins are verified here. Caffeine is used
 * only by {@code MemoryCache}, so that a run with no cache in memory does not load it.
 *
 * <p>It depends on {@code imports.loaded}, {@code imports.policy}, {@code imports.workspace},
 * {@code imports.location}, {@code binary}, {@code typecheck} and {@code syntax}, and knows nothing
 * of HTTP.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.cache;

import org.jspecify.annotations.NullMarked;
