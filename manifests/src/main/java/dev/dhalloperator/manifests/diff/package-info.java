/**
 * The one diff of two versions of an object, for plans and for dhallctl, and what it must hide.
 * Start at {@link dev.dhalloperator.manifests.diff.ObjectDiff}. It depends on no other package of
 * this module.
 */
@NullMarked
package dev.dhalloperator.manifests.diff;

import org.jspecify.annotations.NullMarked;
