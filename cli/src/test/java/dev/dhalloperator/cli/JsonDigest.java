package dev.dhalloperator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;

/**
 * The SHA-256 of a JSON value, written with sorted keys and no spaces. Two values have the same one
 * exactly when they are equal. {@code jq -cjS . | sha256sum} gives it too, for a value without
 * fractions or rare control characters.
 */
final class JsonDigest {
  private JsonDigest() {}

  static String of(Json value) {
    try {
      var sha256 = MessageDigest.getInstance("SHA-256");
      return HexFormat.of().formatHex(sha256.digest(written(value).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static String written(Json value) {
    return switch (value) {
      case Json.Null() -> "null";
      case Json.Bool(var truth) -> Boolean.toString(truth);
      case Json.Int(var number) -> number.toString();
      case Json.Real(var number) -> Double.toString(number);
      case Json.Text(var text) -> quoted(text);
      case Json.Array(var items) ->
          items.stream().map(JsonDigest::written).collect(joining(",", "[", "]"));
      case Json.Obj(var members) ->
          members.entrySet().stream()
              .sorted(Map.Entry.comparingByKey())
              .map(member -> quoted(member.getKey()) + ":" + written(member.getValue()))
              .collect(joining(",", "{", "}"));
    };
  }

  private static String quoted(String text) {
    String escaped =
        text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\t", "\\t");
    return '"' + escaped + '"';
  }
}
