package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Diagnostic.Style;
import dev.dhalloperator.manifests.config.ReportedFault;

/** Makes text from a cluster harmless, and colours it if the output takes colour. */
record Palette(boolean colored) {
  String heading(String text) {
    return paint("1", text);
  }

  String good(String text) {
    return paint("32", text);
  }

  String pending(String text) {
    return paint("33", text);
  }

  String bad(String text) {
    return paint("31", text);
  }

  /** A fault replaces its own control characters, so those that are left are its colours. */
  String fault(ReportedFault fault) {
    return colored ? fault.render(Style.COLOR) : Printable.lines(fault.render());
  }

  private String paint(String code, String text) {
    String safe = Printable.line(text);
    return colored ? "\033[" + code + "m" + safe + "\033[0m" : safe;
  }
}
