/**
 * What dhallctl's commands need of the language beyond the public API. It is the only internal
 * package that the CLI may use. It may depend on the public package and on every other internal
 * one, and none of them on it. {@code LoaderAccess} is its way to the settings of a {@code Dhall}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.tooling;

import org.jspecify.annotations.NullMarked;
