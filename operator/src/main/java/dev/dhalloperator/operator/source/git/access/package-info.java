/**
 * Where a repository is, and how to be let in: its URL, the credentials of a Secret, and the SSH
 * login. It depends on {@code source.tree} and {@code source.transfer}.
 */
@NullMarked
package dev.dhalloperator.operator.source.git.access;

import org.jspecify.annotations.NullMarked;
