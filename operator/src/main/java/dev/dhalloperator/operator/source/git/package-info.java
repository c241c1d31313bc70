/**
 * Trees from Git repositories, fetched as far as they are read. Nothing is written to disk. It
 * depends on its own subpackages, and on {@code api}, {@code source.tree} and {@code
 * source.transfer}.
 */
@NullMarked
package dev.dhalloperator.operator.source.git;

import org.jspecify.annotations.NullMarked;
