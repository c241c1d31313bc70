package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.core.JsonPointer;
import dev.dhalloperator.dhall.ValuePath;
import java.util.regex.Pattern;

/** Writes a path into an object in the two ways in which the API server knows it. */
final class ServerNotation {
  private static final Pattern PLAIN_KEY = Pattern.compile("[A-Za-z0-9_-]+");

  private ServerNotation() {}

  /**
   * As the server names a field in a refusal, such as {@code data[app.conf]}. Our own reports on
   * objects stand beside the server's, so they use this too, and not Dhall's quoted keys. The
   * server brackets every key of a map. With no schema to tell a map from a record, we bracket only
   * a key that could not be a field's name.
   */
  static String field(ValuePath path) {
    var text = new StringBuilder();
    for (ValuePath.Step step : path.steps()) {
      text.append(
          switch (step) {
            case ValuePath.Field(String key) when PLAIN_KEY.matcher(key).matches() ->
                text.isEmpty() ? key : "." + key;
            case ValuePath.Field(String key) -> "[" + key + "]";
            case ValuePath.Item(int index) -> "[" + index + "]";
            case ValuePath.EveryItem _ -> "[*]";
          });
    }
    return text.toString();
  }

  /** As a JSON patch names one part, such as {@code /data/app.conf}. */
  static JsonPointer pointer(ValuePath path) {
    JsonPointer pointer = JsonPointer.empty();
    for (ValuePath.Step step : path.steps()) {
      pointer =
          switch (step) {
            case ValuePath.Field(String key) -> pointer.appendProperty(key);
            case ValuePath.Item(int index) -> pointer.appendIndex(index);
            case ValuePath.EveryItem _ ->
                throw new IllegalArgumentException("A pointer cannot name all items of a list.");
          };
    }
    return pointer;
  }
}
