/**
 * Renders configs under the operator's settings, for the reconciler and the webhook. What a config
 * means is in {@code manifests.config}; this package gives that the policy, the cache and the
 * limits. It reads nothing from the cluster. Depends on {@code api} and {@code runtime}.
 */
@NullMarked
package dev.dhalloperator.operator.render;

import org.jspecify.annotations.NullMarked;
