package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** One document of a YAML or JSON file. */
public final class YamlDocument {
  private final InputText input;
  private final Json value;
  private final Place place;
  private final @Nullable Node root;
  private final List<String> warnings;

  YamlDocument(
      InputText input, Json value, Place place, @Nullable Node root, List<String> warnings) {
    this.input = input;
    this.value = value;
    this.place = place;
    this.root = root;
    this.warnings = warnings;
  }

  /** The data, with aliases and merge keys expanded. */
  public Json value() {
    return value;
  }

  /** What was read in a way that its author may not have meant, each with its place. */
  public List<String> warnings() {
    return warnings;
  }

  /** Where the document starts. */
  public Place place() {
    return place;
  }

  /**
   * Places a diagnostic as far along a path as the document goes. In JSON it is placed at the start
   * of the document.
   */
  public Diagnostic locate(ValuePath path, Diagnostic diagnostic) {
    Node shown = reach(path).map(NodeTuple::getKeyNode).orElse(null);
    int length = shown instanceof ScalarNode scalar ? scalar.getValue().length() : 1;
    return input.at(place(path), length, diagnostic);
  }

  /** Where {@link #locate} would place a diagnostic. */
  public Place place(ValuePath path) {
    return reach(path).map(entry -> input.place(entry.getKeyNode().getStartMark())).orElse(place);
  }

  /**
   * Places a diagnostic at the very key or value that a path leads to, in JSON too. A mapping, a
   * list or a text of several lines is shown by its key, and what is absent by the key above it.
   */
  Diagnostic pinpoint(ValuePath path, boolean atKey, Diagnostic diagnostic) {
    if (root == null) {
      return input.at(JsonDocuments.follow(input, place, path, atKey), 1, diagnostic);
    }
    NodeTuple entry = reach(path).orElseThrow();
    return !atKey
            && entry.getValueNode() instanceof ScalarNode scalar
            && !scalar.getValue().isEmpty()
            && !scalar.getValue().contains("\n")
        ? input.at(input.place(scalar.getStartMark()), width(scalar), diagnostic)
        : locate(path, diagnostic);
  }

  private static int width(ScalarNode scalar) {
    return scalar.getValue().length() + (scalar.isPlain() ? 0 : "''".length());
  }

  /** The items of the list under a top-level key, each as a document of its own. */
  public List<YamlDocument> items(String key) {
    List<YamlDocument> documents = new ArrayList<>();
    if (value instanceof Json.Obj record && record.members().get(key) instanceof Json.Array list) {
      for (Json item : list.items()) {
        ValuePath path = ValuePath.ROOT.field(key).item(documents.size());
        Node node = reach(path).map(NodeTuple::getValueNode).orElse(null);
        documents.add(new YamlDocument(input, item, place(path), node, List.of()));
      }
    }
    return documents;
  }

  /** The document as it was written; null for JSON. */
  @Nullable Node root() {
    return root;
  }

  private Optional<NodeTuple> reach(ValuePath path) {
    if (root == null) {
      return Optional.empty();
    }
    NodeTuple reached = new NodeTuple(root, root);
    for (ValuePath.Step step : path.steps()) {
      NodeTuple child = child(reached.getValueNode(), step);
      if (child == null) {
        break;
      }
      reached = child;
    }
    return Optional.of(reached);
  }

  /** A mapping's entry, or a sequence's item paired with itself. */
  private static @Nullable NodeTuple child(Node parent, ValuePath.Step step) {
    if (parent instanceof MappingNode mapping && step instanceof ValuePath.Field(String name)) {
      // As in kubectl, the last counts, whether it is written here or merged in.
      for (NodeTuple entry : mapping.getValue().reversed()) {
        NodeTuple found = entryNamed(name, entry);
        if (found != null) {
          return found;
        }
      }
    } else if (parent instanceof SequenceNode sequence
        && step instanceof ValuePath.Item(int index)
        && index < sequence.getValue().size()) {
      Node item = sequence.getValue().get(index);
      return new NodeTuple(item, item);
    }
    return null;
  }

  private static @Nullable NodeTuple entryNamed(String name, NodeTuple entry) {
    if (!NodeConverter.isMergeKey(entry.getKeyNode())) {
      return entry.getKeyNode() instanceof ScalarNode key && key.getValue().equals(name)
          ? entry
          : null;
    }
    Node merged = entry.getValueNode();
    for (Node source : merged instanceof SequenceNode list ? list.getValue() : List.of(merged)) {
      NodeTuple found = child(source, new ValuePath.Field(name));
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
