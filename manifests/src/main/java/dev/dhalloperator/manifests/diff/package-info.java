/**
 * The one diff of two versions of an object, for plans and for dhallctl, and what it must hide.
 * Start at {@link dev.dhalloperator.manifests.diff.ObjectDiff}. It depends on the root package.
 */
@NullMarked
package dev.dhalloperator.manifests.diff;

import org.jspecify.annotations.NullMarked;
