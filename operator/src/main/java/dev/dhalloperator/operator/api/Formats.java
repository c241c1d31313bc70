package dev.dhalloperator.operator.api;

/** Patterns that the API server holds names in the spec to. */
final class Formats {
  static final String LABEL = "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$";
  static final String SUBDOMAIN = "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$";

  private Formats() {}
}
