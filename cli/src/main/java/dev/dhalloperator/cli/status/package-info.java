/**
 * Daily work on a config in a cluster: showing its state and the health of its objects, asking for
 * a pass, and suspending it. It depends on {@code cluster}, the frame and manifests.
 */
@NullMarked
package dev.dhalloperator.cli.status;

import org.jspecify.annotations.NullMarked;
