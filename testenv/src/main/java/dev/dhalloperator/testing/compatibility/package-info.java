/**
 * Holds a released surface, such as the CLI's options or the CRD's fields, to its record in the
 * folder {@code compatibility}. A module's test describes the surface as {@link
 * dev.dhalloperator.testing.compatibility.Fact}s, and this package judges them. It depends only on
 * the package above it.
 */
@NullMarked
package dev.dhalloperator.testing.compatibility;

import org.jspecify.annotations.NullMarked;
