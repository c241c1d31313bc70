/**
 * Asks a cluster what a change would do: from manifests and local files to a DhallPlan, and from
 * its status to a report. It may depend on {@code report}, {@code cluster}, {@code config} and
 * {@code frame}, on manifests, and on dhall-core's public package.
 */
@NullMarked
package dev.dhalloperator.cli.plan;

import org.jspecify.annotations.NullMarked;
