/**
 * What stands in for a cluster when a DhallConfig is rendered or packed on the user's machine:
 * files, folders and options. It may depend on {@code frame}, on manifests, and on dhall-core's
 * public package and tooling.
 */
@NullMarked
package dev.dhalloperator.cli.config;

import org.jspecify.annotations.NullMarked;
