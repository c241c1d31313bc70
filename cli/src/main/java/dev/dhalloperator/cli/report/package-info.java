/**
 * The report that {@code plan} and {@code changes} share: what would change in which config, as
 * text, Markdown or JSON, and the exit status that follows. It may depend on {@code frame}, on
 * manifests and on dhall-core's public package, and knows neither Git nor a cluster.
 */
@NullMarked
package dev.dhalloperator.cli.report;

import org.jspecify.annotations.NullMarked;
