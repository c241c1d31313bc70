/**
 * Judges whether an object is healthy, by the kstatus rules, for the operator and dhallctl alike.
 * It reads nothing from a cluster, and depends only on {@code ObjectId} and JSON.
 */
@NullMarked
package dev.dhalloperator.manifests.health;

import org.jspecify.annotations.NullMarked;
