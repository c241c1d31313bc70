package dev.dhalloperator.manifests.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream of JSON values. A YAML parser would refuse JSON that is indented with tabs, and is
 * many times slower on a cluster's OpenAPI documents.
 */
final class JsonDocuments {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private JsonDocuments() {}

  /** Nothing if the text is not JSON, which leaves the YAML parser to read it or to say why not. */
  static Optional<List<YamlDocument>> read(InputText input, ReadingLimits limits) {
    try (JsonParser parser = FACTORY.createParser(input.text())) {
      List<YamlDocument> documents = new ArrayList<>();
      while (parser.nextToken() != null) {
        Place place = place(input, parser);
        documents.add(
            new YamlDocument(input, value(parser, input, limits), place, null, List.of()));
      }
      limits.count(input.text().length());
      return Optional.of(documents);
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /**
   * Follows a path from the value that starts at a place, as far as it goes. The text is parsed
   * again for this, so that reading it need not keep a place for every value.
   *
   * @param toKey whether to stop at the last step's key, and not at its value
   */
  static Place follow(InputText input, Place start, ValuePath path, boolean toKey) {
    Place key = start;
    try (JsonParser parser = FACTORY.createParser(input.text())) {
      while (parser.nextToken() != null && !place(input, parser).equals(start)) {
        // The value may be an item of a list, so nothing is skipped.
      }
      for (ValuePath.Step step : path.steps()) {
        Place inner = enter(parser, input, step);
        if (inner == null) {
          return key;
        }
        key = inner;
      }
      return toKey || parser.currentToken().isStructStart() ? key : place(input, parser);
    } catch (IOException e) {
      throw new IllegalStateException("This text has been read as JSON before.", e);
    }
  }

  /** Moves to the value that a step leads to, and gives the place of its key; null for none. */
  private static @Nullable Place enter(JsonParser parser, InputText input, ValuePath.Step step)
      throws IOException {
    if (step instanceof ValuePath.Field(String name) && parser.isExpectedStartObjectToken()) {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        Place place = place(input, parser);
        parser.nextToken();
        if (key.equals(name)) {
          return place;
        }
        parser.skipChildren();
      }
    } else if (step instanceof ValuePath.Item(int index) && parser.isExpectedStartArrayToken()) {
      for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
        if (i == index) {
          return place(input, parser);
        }
        parser.skipChildren();
      }
    }
    return null;
  }

  private static Place place(InputText input, JsonParser parser) {
    JsonLocation start = parser.currentTokenLocation();
    return new Place(input.name(), start.getLineNr(), start.getColumnNr());
  }

  private static Json value(JsonParser parser, InputText input, ReadingLimits limits)
      throws IOException {
    limits.step();
    if (parser.getParsingContext().getNestingDepth() - 1 > limits.deepest()) {
      throw new DhallException(input.at(place(input, parser), 1, limits.tooDeep()));
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Json> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          members.put(key, value(parser, input, limits));
        }
        yield new Json.Obj(members);
      }
      case START_ARRAY -> {
        List<Json> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser, input, limits));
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
