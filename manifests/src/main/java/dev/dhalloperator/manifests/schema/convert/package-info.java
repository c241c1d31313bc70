/**
 * Turns YAML and JSON into Dhall source, guided by a type or by a package of schemas.
 *
 * <p>It depends on {@code schema.text}, {@code yaml} and the root package's {@code Spelling}.
 * Laying the source out is left to callers.
 */
@NullMarked
package dev.dhalloperator.manifests.schema.convert;

import org.jspecify.annotations.NullMarked;
