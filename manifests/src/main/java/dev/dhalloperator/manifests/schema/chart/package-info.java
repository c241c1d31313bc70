/**
 * Turns a Helm chart into a Dhall package for its values. Start at {@code ChartPackage}.
 *
 * <p>It depends on {@code archive}, {@code schema.generate}, {@code schema.text} and {@code yaml},
 * and touches neither files nor the network.
 */
@NullMarked
package dev.dhalloperator.manifests.schema.chart;

import org.jspecify.annotations.NullMarked;
