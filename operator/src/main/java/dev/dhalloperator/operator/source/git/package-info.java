/**
 * Trees from Git repositories, over HTTP, HTTPS and SSH, fetched as far as they are read. Nothing
 * is written to disk.
 *
 * <p>It depends on {@code api}, {@code source.tree} and {@code source.transfer}.
 */
@NullMarked
package dev.dhalloperator.operator.source.git;

import org.jspecify.annotations.NullMarked;
