package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectPart;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds in a manifest the field that the API server names. Its paths cannot be parsed alone, since
 * it writes keys unquoted, so they are read along the object. Nor can they be trusted alone: they
 * are of the object after merging, defaulting and conversion. The value that the server quotes
 * settles what the path leaves open.
 */
final class FieldSearch {
  private static final String VALUE = "\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\\s\",:\\[\\]{]++";
  private static final Pattern QUOTED_VALUE =
      Pattern.compile(
          "(?:(?:Invalid|Unsupported|Duplicate) value: |Not found: |cannot unmarshal number )("
              + VALUE
              + ")");
  private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,9})]");
  private static final Pattern KEY_FIELD = Pattern.compile("(\\w*)=(" + VALUE + ")");
  private static final Pattern SELECTOR = Pattern.compile("\\[(?:\\w*=(?:" + VALUE + "),?)++]");

  /** Server-side apply gives the path of a list, and says in words which item it means. */
  private static final Pattern ITEM_IN_WORDS =
      Pattern.compile("duplicate entries for key (\\[.*])|element (\\d+): ");

  private static final String UNKNOWN_FIELD = "field not declared in schema";
  private static final String LACKING_FIELD = "Required value";

  /** Where validation names a field by the server's internal types, and its name in the API. */
  private static final List<Map.Entry<Pattern, String>> INTERNAL_NAMES =
      List.of(
          rename("([tT]emplate)\\.(labels|annotations)", "$1.metadata.$2"),
          rename("\\.resources\\[storage]", ".resources.requests[storage]"),
          rename("\\.securityContext\\.(host[A-Z]\\w+|shareProcessNamespace)", ".$1"),
          rename("^\\.spec\\.validation\\.", ".spec.versions[0].schema."),
          rename(
              "^\\.spec\\.(subresources|additionalPrinterColumns|selectableFields)",
              ".spec.versions[0].$1"));

  /**
   * How far a path leads.
   *
   * @param rest what is left of the path, which the node lacks
   */
  private record Reached(ValuePath path, JsonNode node, String rest) {
    Reached field(String key, String after) {
      return new Reached(path.field(key), node.get(key), after);
    }

    Reached item(int index, String after) {
      return new Reached(path.item(index), node.get(index), after);
    }
  }

  private final Manifest manifest;
  private final String complaint;
  private final Optional<String> quoted;

  FieldSearch(Manifest manifest, String complaint) {
    this.manifest = manifest;
    this.complaint = complaint;
    Matcher value = QUOTED_VALUE.matcher(complaint);
    quoted = value.lookingAt() ? Optional.of(value.group(1)) : Optional.empty();
  }

  ObjectPart find(String field) {
    String path = (field.isEmpty() || field.startsWith(".") ? field : "." + field) + itemInWords();
    JsonNode object = manifest.tree();
    Reached reached =
        Stream.concat(
                Stream.of(path),
                INTERNAL_NAMES.stream()
                    .map(name -> name.getKey().matcher(path).replaceFirst(name.getValue())))
            .distinct()
            .map(each -> follow(new Reached(ValuePath.ROOT, object, each)))
            .max(Comparator.comparingInt(each -> each.path.depth()))
            .orElseThrow();
    if (complaint.startsWith(UNKNOWN_FIELD)) {
      return new ObjectPart(manifest.id(), reached.path, reached.rest.isEmpty());
    }
    return holders(reached).findFirst().orElse(new ObjectPart(manifest.id(), reached.path, false));
  }

  private String itemInWords() {
    Matcher item = ITEM_IN_WORDS.matcher(complaint);
    if (!item.lookingAt()) {
      return "";
    }
    return item.group(1) != null ? item.group(1) : "[" + item.group(2) + "]";
  }

  private Reached follow(Reached from) {
    if (from.rest.isEmpty()) {
      return from;
    }
    return (from.node.isArray() ? intoList(from) : intoObject(from).map(this::follow)).orElse(from);
  }

  private static Optional<Reached> intoObject(Reached from) {
    return from.node
        .propertyStream()
        .map(Map.Entry::getKey)
        .flatMap(
            key ->
                Stream.of("." + key, "[" + key + "]", ".[" + key + "]")
                    .filter(step -> startsWithStep(from.rest, step))
                    .map(step -> from.field(key, from.rest.substring(step.length()))))
        .min(Comparator.comparingInt(next -> next.rest.length()));
  }

  private static boolean startsWithStep(String path, String step) {
    return path.startsWith(step)
        && (path.length() == step.length() || ".[".indexOf(path.charAt(step.length())) >= 0);
  }

  private Optional<Reached> intoList(Reached list) {
    Matcher selector = SELECTOR.matcher(list.rest);
    if (selector.lookingAt()) {
      // Of two items with one key, the later is the duplicate.
      return items(list, selector.end())
          .filter(
              item ->
                  KEY_FIELD
                      .matcher(selector.group())
                      .results()
                      .allMatch(key -> has(item.node, key)))
          .reduce((_, later) -> later)
          .map(this::follow);
    }
    Matcher index = INDEX.matcher(list.rest);
    boolean indexed = index.lookingAt();
    List<Reached> all = items(list, indexed ? index.end() : 0).map(this::follow).toList();
    Optional<Reached> named =
        Optional.of(indexed ? Integer.parseInt(index.group(1)) : all.size())
            .filter(number -> number < all.size())
            .map(all::get);
    // The index counts other managers' items too, so it stands only if the complaint fits that
    // item.
    return named
        .filter(this::fits)
        .or(() -> all.stream().filter(this::fits).findFirst())
        .or(() -> named);
  }

  private static Stream<Reached> items(Reached list, int stepLength) {
    String rest = list.rest.substring(stepLength);
    return IntStream.range(0, list.node.size()).mapToObj(index -> list.item(index, rest));
  }

  /** The server fills in a key field that has a default, such as a port's protocol. */
  private static boolean has(JsonNode item, MatchResult key) {
    JsonNode field = key.group(1).isEmpty() ? item : item.path(key.group(1));
    return field.isMissingNode() || isWritten(field, key.group(2));
  }

  private boolean fits(Reached reached) {
    if (complaint.startsWith(LACKING_FIELD)) {
      return !reached.rest.isEmpty() || (reached.node.isEmpty() && reached.node.asText().isEmpty());
    }
    return reached.rest.isEmpty() && holders(reached).findAny().isPresent();
  }

  /** The keys and values, at a node or under it, that are the value which the server quotes. */
  private Stream<ObjectPart> holders(Reached at) {
    if (quoted.isEmpty()) {
      return Stream.empty();
    }
    String value = quoted.get();
    if (isWritten(at.node, value)) {
      return Stream.of(new ObjectPart(manifest.id(), at.path, false));
    }
    if (at.path.fieldName().filter(key -> isWritten(TextNode.valueOf(key), value)).isPresent()) {
      return Stream.of(new ObjectPart(manifest.id(), at.path, true));
    }
    Stream<Reached> inside =
        at.node.isArray()
            ? items(at, 0)
            : at.node.propertyStream().map(field -> at.field(field.getKey(), ""));
    return inside.flatMap(this::holders);
  }

  /**
   * Go quotes as JSON does, but for rare characters; it quotes some numbers, and wraps large ones.
   */
  private static boolean isWritten(JsonNode node, String text) {
    return node.isValueNode()
        && (node.toString().equals(text)
            || text.equals('"' + node.asText() + '"')
            || (node.isIntegralNumber() && text.equals(Integer.toString(node.intValue()))));
  }

  private static Map.Entry<Pattern, String> rename(String internal, String external) {
    return Map.entry(Pattern.compile(internal), external);
  }
}
