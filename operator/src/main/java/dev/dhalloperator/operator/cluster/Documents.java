package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.Json;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Optional;

/** Reads, writes and digests the JSON that the API server speaks. */
public final class Documents {
  /** Beyond the API server's own limit of 10,000, with room for a list around the object. */
  private static final int DEEPEST = 10_100;

  // Whatever the server has stored must be readable, and tenants choose its keys. Jackson's own
  // limits would refuse a whole list for one of them, and its table of names would keep them all.
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
              .streamReadConstraints(
                  StreamReadConstraints.builder()
                      .maxNameLength(Integer.MAX_VALUE)
                      .maxNestingDepth(DEEPEST)
                      .build())
              .streamWriteConstraints(
                  StreamWriteConstraints.builder().maxNestingDepth(DEEPEST).build())
              .build());

  private Documents() {}

  /** A new empty object. */
  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** A new empty array. */
  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  /** Parses an object. A failure does not quote the input, which may be a Secret. */
  public static ObjectNode parse(byte[] json) {
    return tryParse(json).orElseThrow(() -> new IllegalArgumentException("not a JSON object"));
  }

  static Optional<ObjectNode> tryParse(byte[] json) {
    try {
      return MAPPER.readTree(json) instanceof ObjectNode object
          ? Optional.of(object)
          : Optional.empty();
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  /** The compact UTF-8 text of a tree or a model object. */
  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot write a " + value.getClass() + " as JSON", e);
    }
  }

  /** The tree of a model object. */
  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** The model object of a tree. The exception's message may quote the tree. */
  public static <T> T convert(JsonNode tree, Class<T> type) throws JsonProcessingException {
    return MAPPER.treeToValue(tree, type);
  }

  /** The same object as the tree that rendering gives. */
  public static Json.Obj export(ObjectNode object) {
    var members = new LinkedHashMap<String, Json>();
    object.forEachEntry((key, value) -> members.put(key, exportValue(value)));
    return new Json.Obj(members);
  }

  private static Json exportValue(JsonNode node) {
    return switch (node.getNodeType()) {
      case OBJECT -> export((ObjectNode) node);
      case ARRAY -> new Json.Array(node.valueStream().map(Documents::exportValue).toList());
      case BOOLEAN -> new Json.Bool(node.booleanValue());
      case NUMBER ->
          node.isIntegralNumber()
              ? new Json.Int(node.bigIntegerValue())
              : new Json.Real(node.doubleValue());
      case NULL, MISSING -> Json.NULL;
      case STRING, BINARY, POJO -> new Json.Text(node.asText());
    };
  }

  /** SHA-256, in hexadecimal. */
  public static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
