package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.ObjectSource.InDhall;
import dev.dhalloperator.manifests.ObjectSource.InYaml;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Places faults in what objects were made from. A text's syntax takes many times the memory of its
 * objects, so it is not kept, but read again for a fault.
 */
final class SourcePlaces {
  private final DhallValue value;
  private final Map<YamlText, List<YamlDocument>> documents = new HashMap<>();

  SourcePlaces(DhallValue value) {
    this.value = value;
  }

  /** Takes a fault whose path starts at an object to its line in YAML, or to its path in Dhall. */
  Diagnostic place(ObjectSource source, Diagnostic fault) {
    return switch (source.at(fault.valuePath())) {
      case InDhall written -> fault.withPath(written.path());
      case InYaml written -> place(written, false, fault);
    };
  }

  /**
   * Places a fault at a spot in YAML.
   *
   * @param atKey whether the fault is in the key there, and not in the value under it
   */
  Diagnostic place(InYaml spot, boolean atKey, Diagnostic fault) {
    YamlDocument document =
        documents
            .computeIfAbsent(spot.text(), text -> value.metered(text::documents))
            .get(spot.document());
    return spot.text().locate(document, spot.path(), atKey, fault);
  }
}
