package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Diagnostic.Style;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import java.util.Optional;

/**
 * An entry of {@code status.diagnostics}, read back so that it is shown like any other diagnostic.
 *
 * @param reason one of the reasons of {@code Ready}, most of which are no {@link Reason}
 * @param details all the rest; its own reason means nothing
 */
public record ReportedFault(String reason, Diagnostic details) {
  /** Reads what the entry has. One that an earlier release wrote has no source line. */
  public static ReportedFault read(Json.Obj entry) {
    Diagnostic details =
        Diagnostic.of(Reason.RENDER_ERROR, text(entry, "message").orElse(""))
            .withPath(text(entry, "path").orElse(""))
            .withHint(text(entry, "hint").orElse(null));
    details = text(entry, "expected").map(details::withExpected).orElse(details);
    details = text(entry, "found").map(details::withFound).orElse(details);
    Optional<String> file = text(entry, "file");
    if (file.isPresent()) {
      var place = new Place(file.get(), position(entry, "line"), position(entry, "column"));
      String marker = text(entry, "sourceMarker").orElse("");
      details =
          details.withPlace(
              place, text(entry, "sourceLine").map(line -> excerpt(line, marker)).orElse(null));
    }
    return new ReportedFault(text(entry, "reason").orElse("Error"), details);
  }

  /** The {@code sourceMarker} of an excerpt. */
  public static String marker(Excerpt excerpt) {
    return " ".repeat(excerpt.start()) + "^".repeat(excerpt.length());
  }

  /** Text for people, without a final line break. No character in it can steer a terminal. */
  public String render(Style... styles) {
    return details.renderAs(reason, styles);
  }

  private static Excerpt excerpt(String line, String marker) {
    return new Excerpt(line, Math.max(0, marker.indexOf('^')), marker.strip().length());
  }

  private static Optional<String> text(Json.Obj entry, String name) {
    return entry.members().get(name) instanceof Json.Text(String text)
        ? Optional.of(text)
        : Optional.empty();
  }

  private static int position(Json.Obj entry, String name) {
    return entry.members().get(name) instanceof Json.Int(var number) ? number.intValue() : 1;
  }
}
