/**
 * Binds Dhall values to Java ones and back, with the Dhall type derived from the Java type. {@link
 * dev.dhalloperator.dhall.internal.binding.Binding} is the way in.
 *
 * <p>It depends on {@code syntax}, {@code parser}, {@code eval}, {@code typecheck} and {@code
 * limits}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.binding;

import org.jspecify.annotations.NullMarked;
