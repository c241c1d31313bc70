/**
 * dhallctl's commands, a class for each, and the options and helpers that some of them share. They
 * may depend on {@code frame} and {@code config}, on manifests, and on dhall-core's public package
 * and {@code internal.tooling}.
 */
@NullMarked
package dev.dhalloperator.cli.command;

import org.jspecify.annotations.NullMarked;
