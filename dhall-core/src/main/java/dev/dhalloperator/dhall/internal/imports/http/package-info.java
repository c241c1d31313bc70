/**
 * Fetches remote imports: requests and their headers, redirects, the pauses that servers ask for,
 * and downloads that run side by side. The HTTP client is used only by {@code HttpFetch} and {@code
 * HttpClients}, so that a run that fetches nothing does not load it.
 *
 * <p>It depends on {@code imports.policy}, {@code imports.failure}, {@code imports.location},
 * {@code syntax}, {@code limits} and {@code net}, and knows nothing of the cache.
 */
@NullMarked
package dev.dhalloperator.dhall.internal.imports.http;

import org.jspecify.annotations.NullMarked;
