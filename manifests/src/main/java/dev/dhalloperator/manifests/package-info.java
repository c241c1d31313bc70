/**
 * The pipeline from a Dhall expression and its source tree to Kubernetes objects, which the
 * reconciler, the webhook and the CLI share. Start at {@code Renderer}.
 *
 * <p>It depends only on the public package of dhall-core and on {@code diff}, {@code yaml} and
 * {@code patch}, and never talks to a cluster.
 */
@NullMarked
package dev.dhalloperator.manifests;

import org.jspecify.annotations.NullMarked;
