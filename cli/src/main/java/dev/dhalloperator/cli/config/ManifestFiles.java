package dev.dhalloperator.cli.config;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds DhallConfigs in the files that a user names. */
public final class ManifestFiles {
  private ManifestFiles() {}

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

  /** The documents that are, or are meant to be, DhallConfigs. */
  public static List<YamlDocument> configsIn(Input input, Consumer<String> warnings) {
    if (input.name().endsWith(".dhall")) {
      throw CommandException.fault(
          input.name() + " is Dhall, not a manifest; use render, or pipe pack into check");
    }
    List<YamlDocument> found =
        ConfigManifest.among(YamlReader.KUBECTL.read(input.name(), input.bytes())).stream()
            .filter(document -> !JsonPaths.text(document.value(), "kind").equals("DhallPlan"))
            .toList();
    found.forEach(document -> document.warnings().forEach(warnings));
    return found;
  }
}
