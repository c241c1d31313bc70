/**
 * The validating webhook: its verdicts, its HTTPS server, and its certificates.
 *
 * <p>Any pod can reach the port, so a verdict rests only on the request and on imports that anyone
 * could fetch. The cluster is used for the certificate and the registration alone. Depends on
 * {@code api}, {@code apply}, {@code render} and {@code runtime}, and no package uses it.
 */
@NullMarked
package dev.dhalloperator.operator.admission;

import org.jspecify.annotations.NullMarked;
