package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.cluster.Documents;

/** How many bytes etcd needs for a part of a custom resource. */
final class StoredSize {
  /** The server writes each of {@code <>&} as an escape of six bytes. */
  private static final int ESCAPING = 5;

  private StoredSize() {}

  static long of(Object value) {
    byte[] json = Documents.bytes(value);
    long size = json.length;
    for (byte each : json) {
      if (each == '<' || each == '>' || each == '&') {
        size += ESCAPING;
      }
    }
    return size;
  }
}
