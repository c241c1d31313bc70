package dev.dhalloperator.dhall.internal.syntax;

/**
 * A text to parse.
 *
 * @param name the path or URL that diagnostics show
 * @param secret whether no part of the text may be shown
 */
public record DhallSource(String name, String text, boolean secret) {
  public DhallSource(String name, String text) {
    this(name, text, false);
  }

  @Override
  public String toString() {
    return name;
  }
}
