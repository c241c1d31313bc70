/**
 * What an import is once it has been parsed or checked, with the imports that it used and who may
 * see it again. The resolver makes these, and the cache keeps them.
 *
 * <p>It depends on {@code syntax}, {@code eval} and {@code typecheck}.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.loaded;

import org.jspecify.annotations.NullMarked;
