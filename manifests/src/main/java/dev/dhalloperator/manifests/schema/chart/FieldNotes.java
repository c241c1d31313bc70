package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.util.ArrayList;
import java.util.Optional;
import java.util.regex.Pattern;

/** Words the comment of a field. */
final class FieldNotes {
  private static final int LONGEST_DEFAULT = 60;
  private static final int MOST_NOTES = 4;
  private static final Pattern LAYOUT = Pattern.compile("[^\\p{L}\\p{N}]+");

  private FieldNotes() {}

  /** A schema's description is often made from the comment, and is then not said again. */
  static String of(Outline outline, boolean withDefault) {
    var lines = new ArrayList<String>();
    var said = new StringBuilder();
    for (var note : outline.notes()) {
      var gist = LAYOUT.matcher(note).replaceAll("");
      if (lines.size() < MOST_NOTES && said.indexOf(gist) < 0) {
        lines.add(note.strip());
        said.append(gist);
      }
    }
    if (withDefault) {
      shortDefault(outline).ifPresent(value -> lines.add("The chart's default is " + value + "."));
    }
    return String.join("\n", lines);
  }

  private static Optional<String> shortDefault(Outline outline) {
    return outline.examples().stream()
        .filter(Outline.Example::isDefault)
        .findFirst()
        .map(Outline.Example::value)
        .filter(FieldNotes::isWorthSaying)
        .map(JsonWriter.COMPACT::toText)
        .filter(value -> value.length() <= LONGEST_DEFAULT);
  }

  private static boolean isWorthSaying(Json value) {
    return switch (value) {
      case Json.Bool _, Json.Int _ -> true;
      case Json.Real(var number) -> Double.isFinite(number);
      case Json.Text(var text) -> !text.isEmpty();
      case Json.Null _, Json.Array _, Json.Obj _ -> false;
    };
  }
}
