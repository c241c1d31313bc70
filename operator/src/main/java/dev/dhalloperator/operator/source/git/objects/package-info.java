/**
 * Git's objects in memory, read from a download with JGit's public parsers, and counted against the
 * limits. It depends on {@code source.tree} and {@code source.transfer}.
 */
@NullMarked
package dev.dhalloperator.operator.source.git.objects;

import org.jspecify.annotations.NullMarked;
