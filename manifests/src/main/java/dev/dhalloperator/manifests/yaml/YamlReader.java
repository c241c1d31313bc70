package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.ConstructNode;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.ComposerException;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.schema.Schema;

/** Reads YAML or JSON in one of two dialects. Every fault is a {@link DhallException}. */
public enum YamlReader {
  /** As kubectl reads it: {@code yes} and {@code off} are truth values, and 0755 is octal. */
  KUBECTL,
  /** By YAML 1.2's core schema, as yaml-to-dhall reads it. It warns where 1.1 differs. */
  YAML_1_2;

  /** Reads all documents of a file, which diagnostics call {@code name}. Empty ones are skipped. */
  public List<YamlDocument> read(String name, byte[] content) {
    return read(InputText.decode(name, content), _ -> this, ReadingLimits.OWN);
  }

  /** The same, but a Kubernetes object is read as kubectl reads it, and all else by YAML 1.2. */
  public static List<YamlDocument> readByContent(String name, byte[] content) {
    InputText input = InputText.decode(name, content);
    return YAML_1_2.read(input, root -> isObject(root) ? KUBECTL : YAML_1_2, ReadingLimits.OWN);
  }

  /** Reads a text that is part of an evaluation's value, and counts it against the limits. */
  List<YamlDocument> read(InputText input, Meter meter) {
    return read(input, _ -> this, new ReadingLimits(meter));
  }

  private List<YamlDocument> read(
      InputText input, Function<Node, YamlReader> dialectOf, ReadingLimits limits) {
    String start = input.text().stripLeading();
    Optional<List<YamlDocument>> json =
        start.startsWith("{") || start.startsWith("[")
            ? JsonDocuments.read(input, limits)
            : Optional.empty();
    return json.orElseGet(() -> readYaml(input, dialectOf, limits));
  }

  private List<YamlDocument> readYaml(
      InputText input, Function<Node, YamlReader> dialectOf, ReadingLimits limits) {
    var converter = new NodeConverter(input, limits);
    try {
      return roots(input, dialectOf, limits).stream()
          .map(root -> converter.document(root, dialectOf.apply(root)))
          .toList();
    } catch (YamlEngineException e) {
      throw new DhallException(explain(e, input));
    } catch (StackOverflowError _) {
      throw new DhallException(input.at(0, limits.tooDeep()));
    }
  }

  /** The two also differ in a few rules of syntax, and those hold for a whole file. */
  private List<Node> roots(
      InputText input, Function<Node, YamlReader> dialectOf, ReadingLimits limits) {
    if (this == YAML_1_2 && input.text().contains("apiVersion")) {
      try {
        List<Node> roots = KUBECTL.compose(input, limits);
        if (roots.stream().anyMatch(root -> dialectOf.apply(root) == KUBECTL)) {
          return roots;
        }
      } catch (YamlEngineException | DhallException _) {
        // It is no manifest. If it is no YAML 1.2 either, that says why.
      }
    }
    return compose(input, limits);
  }

  private List<Node> compose(InputText input, ReadingLimits limits) {
    var settings =
        LoadSettings.builder()
            .setSchema(new Unresolved())
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    var tokens = new TokenScanner(new YamlCursor(input, this == KUBECTL), limits);
    var roots = new ArrayList<Node>();
    new Composer(settings, new ParserImpl(settings, tokens)).forEachRemaining(roots::add);
    roots.removeIf(root -> root instanceof ScalarNode scalar && isEmptyDocument(scalar));
    return roots;
  }

  private static boolean isObject(Node root) {
    return keysOf(root, true).toList().containsAll(List.of("apiVersion", "kind"));
  }

  private static Stream<String> keysOf(Node node, boolean withMerged) {
    return switch (node) {
      case MappingNode mapping ->
          mapping.getValue().stream()
              .flatMap(
                  entry -> {
                    String key =
                        entry.getKeyNode() instanceof ScalarNode text ? text.getValue() : "";
                    return withMerged && key.equals("<<")
                        ? mergedKeys(entry.getValueNode())
                        : Stream.of(key);
                  });
      default -> Stream.empty();
    };
  }

  private static Stream<String> mergedKeys(Node merged) {
    List<Node> sources = merged instanceof SequenceNode list ? list.getValue() : List.of(merged);
    return sources.stream().distinct().flatMap(source -> keysOf(source, false));
  }

  private static boolean isEmptyDocument(ScalarNode root) {
    return root.getValue().isEmpty() && root.getTag().equals(NodeConverter.PLAIN);
  }

  private static Diagnostic explain(YamlEngineException failure, InputText input) {
    if (failure instanceof MarkedYamlEngineException marked) {
      // What was taken for an alias or a tag may be a password that lacks its quotes.
      String problem = String.valueOf(marked.getProblem()).replaceFirst("(alias|handle) .*", "$1");
      Diagnostic diagnostic = YamlCursor.invalid(problem).withHint(context(marked, input));
      return input.at(input.place(marked.getProblemMark()), 1, diagnostic);
    }
    return input.at(0, YamlCursor.invalid(String.valueOf(failure.getMessage())));
  }

  private static String context(MarkedYamlEngineException marked, InputText input) {
    if (marked instanceof ComposerException) {
      return "Put a text that starts with * in quotes. An anchor holds only in its own document.";
    }
    return marked.getContextMark().isPresent()
        ? "Check indentation and quotes from line "
            + input.place(marked.getContextMark()).line()
            + " on."
        : "Check the indentation, and quote a text that holds \": \" or starts with a symbol.";
  }

  /** Leaves the meaning of plain scalars to {@link PlainScalars}. */
  private static final class Unresolved implements Schema {
    @Override
    public ScalarResolver getScalarResolver() {
      return (_, plain) -> plain ? NodeConverter.PLAIN : Tag.STR;
    }

    @Override
    public Map<Tag, ConstructNode> getSchemaTagConstructors() {
      return Map.of();
    }
  }
}
