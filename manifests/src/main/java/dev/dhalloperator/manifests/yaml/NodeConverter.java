package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Turns the nodes of one YAML file into data, expanding aliases and merge keys. */
final class NodeConverter {
  /** The tag of a scalar that has neither quotes nor a tag of its own. */
  static final Tag PLAIN = new Tag("!plain");

  /** Aliases of aliases can stand for exponentially more than the file holds. */
  private static final long MOST_REPEATED = 16L * 1024 * 1024;

  private static final Set<Tag> KNOWN = Set.of(Tag.BINARY, Tag.FLOAT, Tag.INT, Tag.BOOL, Tag.NULL);
  private static final int COST_OF_A_NODE = 16;
  private static final int PUNCTUATION = 3;

  private final InputText input;
  private final ReadingLimits limits;
  private final Set<Node> anchored = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> warnings = new LinkedHashSet<>();
  private YamlReader dialect = YamlReader.KUBECTL;
  private long room;
  private boolean inAlias;

  NodeConverter(InputText input, ReadingLimits limits) {
    this.input = input;
    this.limits = limits;
    this.room = (long) input.text().length() * COST_OF_A_NODE + MOST_REPEATED;
  }

  YamlDocument document(Node root, YamlReader readAs) {
    dialect = readAs;
    warnings.clear();
    anchored.clear();
    Json value = convert(root, 0);
    return new YamlDocument(
        input, value, input.place(root.getStartMark()), root, List.copyOf(warnings));
  }

  private Json convert(Node node, int depth) {
    if (inAlias || node.getAnchor().isEmpty() || anchored.add(node)) {
      return counted(node, depth);
    }
    inAlias = true;
    Json repeated = counted(node, depth);
    inAlias = false;
    return repeated;
  }

  private Json counted(Node node, int depth) {
    int length = node instanceof ScalarNode scalar ? scalar.getValue().length() : 0;
    // What an alias repeats takes memory that the text's own size does not answer for.
    limits.count(length + (inAlias ? COST_OF_A_NODE : PUNCTUATION));
    room -= COST_OF_A_NODE + length;
    if (room < 0) {
      throw fault(node, Reason.LIMIT_EXCEEDED, "aliases repeat too much (limit: alias expansion)");
    }
    if (node.isRecursive()) {
      throw fault(node, Reason.PARSE_ERROR, "this anchor is used inside its own value");
    }
    if (depth > limits.deepest()) {
      throw fault(node, limits.tooDeep());
    }
    return switch (node) {
      case MappingNode mapping -> mapping(mapping, depth);
      case SequenceNode sequence -> sequence(sequence, depth);
      case ScalarNode scalar -> scalar(scalar);
      default -> throw new IllegalStateException("Unexpected node: " + node.getNodeType());
    };
  }

  private Json sequence(SequenceNode sequence, int depth) {
    List<Json> items = new ArrayList<>();
    for (Node item : sequence.getValue()) {
      items.add(convert(item, depth + 1));
    }
    return new Json.Array(items);
  }

  private Json mapping(MappingNode mapping, int depth) {
    Map<String, Json> members = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode keyNode)) {
        throw fault(
            entry.getKeyNode(),
            Reason.PARSE_ERROR,
            "a key must be a scalar; is this a template's {{ }} that was not filled in?");
      }
      Json value = convert(entry.getValueNode(), depth + 1);
      if (isMergeKey(keyNode)) {
        merge(value, members, keyNode);
        continue;
      }
      String key = key(keyNode);
      limits.count(key.length() + PUNCTUATION);
      room -= inAlias ? key.length() : 0;
      if (!written.add(key)) {
        String twice =
            "the key " + JsonWriter.COMPACT.toText(new Json.Text(key)) + " is written twice";
        if (dialect != YamlReader.KUBECTL) {
          throw fault(keyNode, Reason.PARSE_ERROR, twice);
        }
        warn(keyNode, twice + "; as in kubectl, the last counts");
      }
      members.put(key, value);
    }
    return new Json.Obj(members);
  }

  static boolean isMergeKey(Node node) {
    return node instanceof ScalarNode key
        && key.getTag().equals(PLAIN)
        && key.getValue().equals("<<");
  }

  /** In kubectl, and against the standard, a merge also replaces the keys written before it. */
  private void merge(Json value, Map<String, Json> members, Node key) {
    Map<String, Json> all = new LinkedHashMap<>();
    for (Json source : value instanceof Json.Array(List<Json> items) ? items : List.of(value)) {
      if (!(source instanceof Json.Obj(Map<String, Json> merged))) {
        throw fault(key, Reason.PARSE_ERROR, "<< takes a mapping, or a list of mappings");
      }
      merged.forEach(all::putIfAbsent);
    }
    if (dialect != YamlReader.KUBECTL) {
      all.forEach(members::putIfAbsent);
      return;
    }
    if (!Collections.disjoint(all.keySet(), members.keySet())) {
      warn(key, "as in kubectl, << replaces the keys that are written before it");
    }
    members.putAll(all);
  }

  /** As in kubectl, a key that is a number or a truth value becomes the text of that value. */
  private String key(ScalarNode node) {
    return switch (scalar(node)) {
      case Json.Text(String text) -> text;
      case Json.Bool(boolean truth) -> Boolean.toString(truth);
      case Json.Int(var number) -> number.toString();
      case Json.Real(double number) when dialect == YamlReader.KUBECTL -> realKey((float) number);
      default -> node.getValue();
    };
  }

  /** Go's shortest form of a 32-bit number, with an exponent outside 0.0001 to 1,000,000. */
  private static String realKey(float number) {
    if (!Float.isFinite(number)) {
      return Float.isNaN(number) ? ".nan" : number > 0 ? ".inf" : "-.inf";
    }
    String sign = Math.copySign(1, number) < 0 ? "-" : "";
    BigDecimal size = new BigDecimal(Float.toString(Math.abs(number))).stripTrailingZeros();
    int exponent = size.precision() - 1 - size.scale();
    return exponent >= -4 && exponent < 6
        ? sign + size.toPlainString()
        : String.format(
            Locale.ROOT,
            "%s%se%+03d",
            sign,
            size.movePointLeft(exponent).stripTrailingZeros().toPlainString(),
            exponent);
  }

  private Json plain(ScalarNode node) {
    String text = node.getValue();
    Json value = PlainScalars.read(text, dialect);
    if (dialect == YamlReader.YAML_1_2) {
      PlainScalars.otherMeaning(text)
          .ifPresent(
              other ->
                  warn(
                      node,
                      "%s is read as %s, by YAML 1.2. In YAML 1.1 it is %s; write the one that you mean"
                          .formatted(text, JsonWriter.COMPACT.toText(value), other)));
    }
    return value;
  }

  private Json scalar(ScalarNode node) {
    String text = node.getValue();
    Tag tag = node.getTag();
    if (tag.equals(PLAIN)) {
      return plain(node);
    }
    if (tag.equals(Tag.STR) || tag.getValue().equals(Tag.PREFIX + "timestamp")) {
      return new Json.Text(text);
    }
    if (dialect == YamlReader.KUBECTL && !KNOWN.contains(tag)) {
      warn(node, "as in kubectl, the tag of this value means nothing, and the value is a text");
      return new Json.Text(text);
    }
    if (tag.equals(Tag.BINARY)) {
      return binary(node);
    }
    return switch (PlainScalars.read(text, dialect)) {
      case Json.Int(var number) when tag.equals(Tag.FLOAT) -> new Json.Real(number.doubleValue());
      case Json.Real real when tag.equals(Tag.FLOAT) -> real;
      case Json.Int integer when tag.equals(Tag.INT) -> integer;
      case Json.Real large when tag.equals(Tag.INT) && large.value() >= Long.MAX_VALUE -> large;
      case Json.Bool truth when tag.equals(Tag.BOOL) -> truth;
      case Json.Null nothing when tag.equals(Tag.NULL) -> nothing;
      default -> throw fault(node, Reason.PARSE_ERROR, "this cannot be read as " + tag.getValue());
    };
  }

  private Json binary(ScalarNode node) {
    try {
      byte[] bytes = Base64.getDecoder().decode(node.getValue().replaceAll("\\s", ""));
      return new Json.Text(new String(bytes, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException _) {
      throw fault(node, Reason.PARSE_ERROR, "this !!binary value is not base64");
    }
  }

  private void warn(Node node, String message) {
    warnings.add(input.place(node.getStartMark()) + ": " + message);
  }

  private DhallException fault(Node node, Reason reason, String message) {
    return fault(node, Diagnostic.of(reason, message));
  }

  private DhallException fault(Node node, Diagnostic diagnostic) {
    int length = node instanceof ScalarNode scalar ? scalar.getValue().length() : 1;
    return new DhallException(input.at(input.place(node.getStartMark()), length, diagnostic));
  }
}
