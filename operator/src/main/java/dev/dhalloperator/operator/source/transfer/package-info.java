/**
 * Downloads from servers that a tenant chose: to checked addresses only, within a time limit, and
 * within a share of the heap. It depends on {@code source.tree}, and on dhall-core's import policy
 * and {@code net} package.
 */
@NullMarked
package dev.dhalloperator.operator.source.transfer;

import org.jspecify.annotations.NullMarked;
