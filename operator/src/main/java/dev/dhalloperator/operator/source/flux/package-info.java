/**
 * Trees from the artifacts that Flux's source-controller serves.
 *
 * <p>It depends on {@code source.tree}, {@code source.transfer} and {@code manifests.archive}.
 */
@NullMarked
package dev.dhalloperator.operator.source.flux;

import org.jspecify.annotations.NullMarked;
