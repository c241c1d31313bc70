/**
 * What imports may do: which origins and addresses a request may reach, where mirrors send it, how
 * much one evaluation may read, and how long it may wait. It makes no request itself.
 *
 * <p>It depends on {@code imports.failure}, {@code limits} and {@code net}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.policy;

import org.jspecify.annotations.NullMarked;
