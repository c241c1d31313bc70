/**
 * Judges whether an object is healthy, for the operator and dhallctl alike: by a config's own rule
 * if it has one, and else by those of kstatus and Gateway API. Start at {@code HealthRules}. It
 * reads nothing from a cluster, and depends only on {@code ObjectId}, JSON and {@code cel}.
 */
@NullMarked
package dev.dhalloperator.manifests.health;

import org.jspecify.annotations.NullMarked;
