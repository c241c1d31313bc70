package dev.dhalloperator.manifests.schema.convert;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.DhallType;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.Spelling;
import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The wording of each way in which data can fail to fit a type. */
final class MismatchWording {
  private static final int MOST_NAMES = 8;

  private MismatchWording() {}

  /** The value itself is not shown: manifests hold Secrets. */
  static DataMismatch wrongType(
      Json value, DhallType type, ValuePath path, TypeVocabulary.Usage usage) {
    return new DataMismatch(path, "this value does not fit its type")
        .with(
            fault ->
                fault
                    .withExpected(describe(type))
                    .withFound(describe(value))
                    .withHint(hint(value, type, usage)));
  }

  private static @Nullable String hint(Json value, DhallType type, TypeVocabulary.Usage usage) {
    boolean unsigned =
        type.kind() == DhallType.Kind.NATURAL
            || (type.kind() == DhallType.Kind.UNION && type.alternatives().containsKey("Nat"));
    if (unsigned && value instanceof Json.Int(var whole) && whole.signum() < 0) {
      return usage.parent().isEmpty()
          ? "Make its type Integer."
          : "Write the schemas again, with --signed %s.%s".formatted(usage.parent(), usage.field());
    }
    boolean isScalar =
        value instanceof Json.Int || value instanceof Json.Real || value instanceof Json.Bool;
    return type.kind() == DhallType.Kind.TEXT && isScalar ? "Put it in quotes." : null;
  }

  static DataMismatch unknownKey(String key, Set<String> fields, ValuePath record) {
    var hint = Spelling.nearest(key, fields).map(near -> "Did you mean " + near + "?");
    return new DataMismatch(record.field(key), "the type has no such field")
        .with(fault -> fault.withHint(hint.orElse(null)));
  }

  static DataMismatch missingKey(String key, DhallType type, ValuePath record) {
    return new DataMismatch(record.field(key), "this required field is missing")
        .with(fault -> fault.withExpected(describe(type)));
  }

  static DataMismatch ambiguous(Collection<String> alternatives, ValuePath path) {
    return new DataMismatch(
        path, "this value fits several alternatives: " + names(alternatives, ", "));
  }

  private static String describe(DhallType type) {
    return switch (type.kind()) {
      case LIST -> TypedWriter.isMap(type) ? "a map" : "a list";
      case RECORD -> "a record";
      case OPTIONAL -> describe(type.element());
      case UNION -> "< " + names(type.alternatives().keySet(), " | ") + " >";
      case JSON, LEGACY_JSON -> "JSON";
      case FUNCTION -> "a function";
      case OTHER -> "a type";
      case BOOL, NATURAL, INTEGER, DOUBLE, TEXT, BYTES, DATE, TIME, TIME_ZONE ->
          type.toString().strip();
    };
  }

  private static String describe(Json value) {
    return switch (value) {
      case Json.Null _ -> "null";
      case Json.Bool _ -> "a truth value";
      case Json.Int(var whole) -> whole.signum() < 0 ? "a negative number" : "a whole number";
      case Json.Real _ -> "a fractional number";
      case Json.Text _ -> "a text";
      case Json.Array _ -> "a list";
      case Json.Obj _ -> "an object";
    };
  }

  private static String names(Collection<String> names, String separator) {
    var shown =
        names.stream().limit(MOST_NAMES).map(DhallSyntax::label).collect(joining(separator));
    return names.size() > MOST_NAMES ? shown + separator + "…" : shown;
  }
}
