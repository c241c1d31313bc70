package dev.dhalloperator.dhall.internal.imports.http;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** The downloads of a command that resolves many expressions, so that it fetches each URL once. */
public final class KeptDownloads {
  final ConcurrentMap<String, Download> byRequest = new ConcurrentHashMap<>();
}
