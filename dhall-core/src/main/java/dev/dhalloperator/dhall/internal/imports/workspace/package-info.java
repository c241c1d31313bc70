/**
 * The files and variables that the built-in workspaces are made of: this machine's, or a given set
 * in memory. The public {@code Workspace} puts them together, and they do not know it.
 *
 * <p>It depends on {@code imports.location} and the public data types.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.workspace;

import org.jspecify.annotations.NullMarked;
