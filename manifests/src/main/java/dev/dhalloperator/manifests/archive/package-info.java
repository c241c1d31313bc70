/**
 * Reads tar archives in memory, for packed charts and for Flux's artifacts.
 *
 * <p>It depends on no other package of ours.
 */
@NullMarked
package dev.dhalloperator.manifests.archive;

import org.jspecify.annotations.NullMarked;
