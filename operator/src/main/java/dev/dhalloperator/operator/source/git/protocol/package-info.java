/**
 * Our client for Git's fetch protocol, over HTTP and SSH. It depends on {@code access}, {@code
 * objects}, {@code source.tree} and {@code source.transfer}.
 */
@NullMarked
package dev.dhalloperator.operator.source.git.protocol;

import org.jspecify.annotations.NullMarked;
