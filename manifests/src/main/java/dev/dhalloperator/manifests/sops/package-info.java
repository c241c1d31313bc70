/**
 * Opens the documents that SOPS has encrypted for age keys, and finds ciphertext that is left.
 * Start at {@link dev.dhalloperator.manifests.sops.SopsDecryptor}. It may depend on {@code yaml}
 * and {@code diff}.
 */
@NullMarked
package dev.dhalloperator.manifests.sops;

import org.jspecify.annotations.NullMarked;
