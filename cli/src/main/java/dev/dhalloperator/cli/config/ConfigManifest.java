package dev.dhalloperator.cli.config;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.Spelling;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A DhallConfig whose fields the API server would accept. */
public final class ConfigManifest {
  public static final String KIND = "DhallConfig";
  public static final String API_VERSION = "dhall-operator.dev/v1alpha1";

  private static final String GROUP = "dhall-operator.dev";
  private static final int MOST_FAULTS = 20;

  private final YamlDocument document;
  private final Part root;

  private ConfigManifest(YamlDocument document, Part root) {
    this.document = document;
    this.root = root;
  }

  /** Tells YAML and JSON from Dhall: by the file's name, or else by how the content starts. */
  public static boolean isManifest(Input input) {
    if (input.name().endsWith(".dhall")) {
      return false;
    }
    // Dropping zero bytes lets the same pattern see through UTF-16 and any byte-order mark.
    String text = new String(input.bytes(), StandardCharsets.ISO_8859_1).replace("\0", "");
    String start = "[\\s\\x80-\\xff]*+(?:(?:#.*+|%YAML.*+|---(?=[ \\t]*+[#\\r\\n]))\\s*+)*+";
    String firstKey = "\\{\\s*+\"\\w++\"\\s*+:|(?:apiVersion|kind|metadata|spec):\\s";
    return input.name().matches("(?is).*\\.(ya?ml|json)")
        || Pattern.compile(start + "(?:" + firstKey + ")", Pattern.UNIX_LINES)
            .matcher(text)
            .lookingAt();
  }

  /** The documents that are, or are meant to be, DhallConfigs, those inside a List too. */
  public static List<YamlDocument> find(Input input, Consumer<String> warnings) {
    if (input.name().endsWith(".dhall")) {
      throw CommandException.fault(
          input.name() + " is Dhall, not a manifest; use render, or pipe pack into check");
    }
    List<YamlDocument> found = new ArrayList<>();
    YamlReader.KUBECTL.read(input.name(), input.bytes()).forEach(document -> find(document, found));
    found.forEach(document -> document.warnings().forEach(warnings));
    return found;
  }

  private static void find(YamlDocument document, List<YamlDocument> found) {
    Part root = Part.root(document.value());
    String kind = root.get("kind").text();
    if (kind.equals("List") || kind.equals(KIND + "List")) {
      document.items("items").forEach(item -> find(item, found));
    } else if (Spelling.nearest(kind, List.of(KIND)).isPresent()
        || root.get("apiVersion").text().startsWith(GROUP)) {
      found.add(document);
    }
  }

  /** Validates a document, and throws a {@link DhallException} with all that is wrong in it. */
  public static ConfigManifest read(YamlDocument document) {
    var config = new ConfigManifest(document, Part.root(document.value()));
    List<Diagnostic> faults =
        ConfigSchema.faults(config.root).stream()
            .limit(MOST_FAULTS)
            .map(fault -> config.locate(fault.part(), fault.diagnostic()))
            .toList();
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
    return config;
  }

  /** What is wrong with a manifest that is in no file, if anything is. */
  public static Optional<String> firstFault(Json manifest) {
    return ConfigSchema.faults(Part.root(manifest)).stream()
        .findFirst()
        .map(
            fault ->
                fault.part().path()
                    + ": "
                    + fault.diagnostic().message()
                    + fault.diagnostic().hint().map(hint -> ". " + hint).orElse(""));
  }

  /** Where objects that name no namespace go; empty if the manifest leaves that to kubectl. */
  public String targetNamespace() {
    Part target = spec().get("targetNamespace");
    return (target.isPresent() ? target : root.get("metadata").get("namespace")).text();
  }

  Part spec() {
    return root.get("spec");
  }

  Diagnostic locate(Part part, Diagnostic diagnostic) {
    return document.locate(part.steps(), diagnostic);
  }

  Diagnostic.Place place(Part part) {
    return document.place(part.steps());
  }

  @Override
  public String toString() {
    return document.place().file() + ": " + root.get("metadata").get("name").text();
  }
}
