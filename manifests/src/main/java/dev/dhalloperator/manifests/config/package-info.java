/**
 * What a DhallConfig means. {@code ConfigSpec} is the model, and {@code ConfigRenderer} the way
 * from it to objects; the reconciler, the webhook and dhallctl differ only in the {@code
 * ConfigInputs} that they can give. {@code ConfigManifest} reads the model from YAML, by the CRD's
 * own rules. It may depend on the root package, {@code yaml}, {@code sops} and {@code health}.
 */
@NullMarked
package dev.dhalloperator.manifests.config;

import org.jspecify.annotations.NullMarked;
