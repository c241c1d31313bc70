package dev.dhalloperator.dhall.internal.imports.http;

import java.util.List;

/**
 * A successful reply.
 *
 * @param allowedOrigins the values of {@code Access-Control-Allow-Origin}
 * @param html whether the server called it a web page
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and never changed or compared.
public record HttpReply(byte[] body, List<String> allowedOrigins, boolean html) {}
