/**
 * Reaches a cluster through the user's own kubectl, and reads what the operator reports there.
 * Start at {@link dev.dhalloperator.cli.cluster.Cluster}. It depends on the frame and on manifests.
 */
@NullMarked
package dev.dhalloperator.cli.cluster;

import org.jspecify.annotations.NullMarked;
