package dev.dhalloperator.manifests.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a stream of JSON values. A YAML parser would refuse JSON that is indented with tabs, and is
 * many times slower on a cluster's OpenAPI documents.
 */
final class JsonDocuments {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private JsonDocuments() {}

  /** Nothing if the text is not JSON, which leaves the YAML parser to read it or to say why not. */
  static Optional<List<YamlDocument>> read(InputText input) {
    try (JsonParser parser = FACTORY.createParser(input.text())) {
      List<YamlDocument> documents = new ArrayList<>();
      while (parser.nextToken() != null) {
        JsonLocation start = parser.currentTokenLocation();
        var place = new Place(input.name(), start.getLineNr(), start.getColumnNr());
        documents.add(new YamlDocument(input, value(parser), place, null, List.of()));
      }
      return Optional.of(documents);
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  private static Json value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Json> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          members.put(key, value(parser));
        }
        yield new Json.Obj(members);
      }
      case START_ARRAY -> {
        List<Json> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield new Json.Array(items);
      }
      case VALUE_STRING -> new Json.Text(parser.getText());
      case VALUE_NUMBER_INT -> new Json.Int(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> new Json.Real(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> new Json.Bool(parser.getBooleanValue());
      case VALUE_NULL -> Json.NULL;
      default -> throw new IllegalStateException("Unexpected token: " + parser.currentToken());
    };
  }
}
