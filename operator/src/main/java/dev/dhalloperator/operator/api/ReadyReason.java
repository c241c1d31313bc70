package dev.dhalloperator.operator.api;

/** The reasons of the {@code Ready} condition, spelt as status shows them. */
public enum ReadyReason {
  Applied,
  Planned,
  Progressing,
  Suspended,
  DependencyNotReady,
  InvalidSpec,
  SourceError,
  ParseError,
  ImportError,
  HashMismatch,
  ImportRefused,
  TypeError,
  RenderError,
  DecryptionError,
  LimitExceeded,
  EmptyRender,
  Forbidden,
  OwnershipConflict,
  ApplyFailed,
  PruneFailed,
  Unhealthy
}
