/**
 * Merges a patch into an object's data, and tells afterwards which of the two wrote a part.
 *
 * <p>It depends on the public data types of dhall-core, and on nothing else in this module.
 */
@NullMarked
package dev.dhalloperator.manifests.patch;

import org.jspecify.annotations.NullMarked;
