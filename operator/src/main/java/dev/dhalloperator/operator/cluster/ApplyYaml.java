package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes the body of a server-side apply. The server reads it as YAML 1.1, which is not a superset
 * of JSON: it refuses escaped surrogates, some raw characters and long keys, and it takes three
 * more characters for line breaks, which swallow the spaces beside them.
 */
final class ApplyYaml {
  /** The parser looks 1,024 characters ahead for a key's colon, unless the key is announced. */
  private static final int LONGEST_UNANNOUNCED_KEY = 1_000;

  private final StringBuilder text = new StringBuilder();

  private ApplyYaml() {}

  /** One line in flow style, with every text in double quotes. */
  static String of(JsonNode object) {
    var yaml = new ApplyYaml();
    yaml.write(object);
    return yaml.text.toString();
  }

  private void write(JsonNode node) {
    switch (node) {
      case ObjectNode object -> writeAll('{', object.properties(), this::writeField, '}');
      case ArrayNode array -> writeAll('[', array, this::write, ']');
      default -> {
        if (node.isTextual()) {
          writeText(node.textValue());
        } else {
          text.append(node.asText());
        }
      }
    }
  }

  private <T> void writeAll(char open, Iterable<T> parts, Consumer<T> writer, char close) {
    text.append(open);
    String separator = "";
    for (T part : parts) {
      text.append(separator);
      writer.accept(part);
      separator = ",";
    }
    text.append(close);
  }

  private void writeField(Map.Entry<String, JsonNode> field) {
    int start = text.length();
    writeText(field.getKey());
    if (text.length() - start > LONGEST_UNANNOUNCED_KEY) {
      text.insert(start, "? ");
    }
    text.append(':');
    write(field.getValue());
  }

  private void writeText(String value) {
    text.append('"');
    for (int index = 0; index < value.length(); index++) {
      char unit = value.charAt(index);
      switch (unit) {
        case '"', '\\' -> text.append('\\').append(unit);
        case '\n' -> text.append("\\n");
        default -> {
          if (needsEscape(unit)) {
            text.append("\\u").append(HexFormat.of().toHexDigits(unit));
          } else {
            text.append(unit);
          }
        }
      }
    }
    text.append('"');
  }

  /** Controls, the line and paragraph separators, the byte order mark and two non-characters. */
  private static boolean needsEscape(char unit) {
    return Character.isISOControl(unit)
        || unit == 0x2028
        || unit == 0x2029
        || unit == 0xFEFF
        || unit >= 0xFFFE;
  }
}
