package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.ReportedFault;
import dev.dhalloperator.manifests.yaml.YamlText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Names a fault's file as the user would. The operator names it from the config's {@code
 * source.directory}, and knows nothing of the manifest.
 *
 * @param folder holds the top of the source; empty for the working directory
 */
record FaultLocator(Proposal proposal, String folder) {
  ReportedFault locate(ReportedFault fault) {
    Diagnostic details = fault.details();
    return new ReportedFault(
        fault.reason(),
        details.place().map(place -> inFile(details, place)).orElseGet(() -> inManifest(details)));
  }

  private Diagnostic inFile(Diagnostic details, Place place) {
    String file = place.file();
    if (file.equals(Renderer.EXPRESSION)
        || file.contains("://")
        || file.startsWith("env:")
        || YamlText.isStandIn(file)) {
      return writtenAt(ConfigSpec.EXPRESSION, details);
    }
    try {
      String directory = text(proposal.config(), "spec", "source", "directory");
      Path fromTop = Path.of(".", directory, file).normalize();
      Optional<String> inline =
          members(proposal.config(), "spec", "files").keySet().stream()
              .filter(key -> Path.of(key).normalize().equals(fromTop))
              .findFirst();
      if (inline.isPresent()) {
        return writtenAt(ConfigSpec.FILES.field(inline.get()), details);
      }
      String local = Path.of(folder).resolve(fromTop).normalize().toString();
      return details.withPlace(
          new Place(local, place.line(), place.column()), details.excerpt().orElse(null));
    } catch (InvalidPathException _) {
      return details;
    }
  }

  private Diagnostic writtenAt(ValuePath field, Diagnostic details) {
    return proposal.manifest().map(yaml -> details.importedFrom(yaml.place(field))).orElse(details);
  }

  /** A fault with no place is about a field of the config, or else about the config as a whole. */
  private Diagnostic inManifest(Diagnostic details) {
    ValuePath path = details.valuePath();
    return proposal
        .manifest()
        .map(
            file ->
                isWritten(path)
                    ? file.locate(path, details)
                    : details.withPlace(file.place(), null))
        .orElse(details);
  }

  private boolean isWritten(ValuePath path) {
    Json value = proposal.config();
    for (ValuePath.Step step : path.steps()) {
      value =
          switch (step) {
            case ValuePath.Field(String name) -> at(value, name);
            case ValuePath.Item(int index) ->
                items(value).stream().skip(index).findFirst().orElse(Json.NULL);
            case ValuePath.EveryItem _ -> Json.NULL;
          };
    }
    return !path.isRoot() && !(value instanceof Json.Null);
  }
}
