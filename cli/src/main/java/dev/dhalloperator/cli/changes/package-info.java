/**
 * Compares the objects of configs at a Git revision, the <em>base</em>, with those of the working
 * tree. Start at {@link dev.dhalloperator.cli.changes.Comparison}. It may depend on {@code config},
 * {@code report} and {@code frame}, on manifests, and on dhall-core's public package and tooling.
 */
@NullMarked
package dev.dhalloperator.cli.changes;

import org.jspecify.annotations.NullMarked;
