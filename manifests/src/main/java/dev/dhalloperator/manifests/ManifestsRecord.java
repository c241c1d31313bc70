package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.RenderFaults.error;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The form of the record that stands for the objects of a YAML text. */
final class ManifestsRecord {
  static final String YAML = "yaml";
  static final String PATCHES = "patches";

  private static final String GROUP = "dhall-operator.dev";
  private static final String API_VERSION = GROUP + "/v1alpha1";
  private static final String KIND = "Manifests";
  private static final List<String> FIELDS = List.of("apiVersion", "kind", YAML, PATCHES);

  private static final Pattern LOCATION =
      Pattern.compile("https?://\\S+|[\\w./~-]+\\.(ya?ml|json)");

  private ManifestsRecord() {}

  /** Whether a record is one, or a slip away from it. Another group may have a kind of the name. */
  static boolean isMeantBy(Json.Obj record) {
    Map<String, Json> members = record.members();
    if (!(members.get("kind") instanceof Json.Text(String kind))
        || !(members.get("apiVersion") instanceof Json.Text(String apiVersion))) {
      return false;
    }
    boolean isOurs = apiVersion.startsWith(GROUP + "/");
    boolean hasOurForm = members.containsKey(YAML) && !members.containsKey("metadata");
    return (isOurs || hasOurForm) && Spelling.nearest(kind, List.of(KIND)).isPresent();
  }

  /** What keeps its text from being read. */
  static List<Diagnostic> faultsOf(Json.Obj record, ValuePath path, SecretTexts secrets) {
    Map<String, Json> members = record.members();
    List<Diagnostic> faults = new ArrayList<>();
    require(members, "apiVersion", API_VERSION, path).ifPresent(faults::add);
    require(members, "kind", KIND, path).ifPresent(faults::add);
    for (String key : members.keySet()) {
      if (!FIELDS.contains(key)) {
        faults.add(
            error(path.field(secrets.shown(key)), "a Manifests record has no such field")
                .withHint(
                    Spelling.nearest(key.equals("patch") ? PATCHES : key, FIELDS)
                        .map(meant -> "Did you mean " + meant + "?")
                        .orElse("It takes yaml, and patches that change the objects in it.")));
      }
    }
    Json yaml = members.get(YAML);
    if (ObjectSearch.isUnknown(yaml)) {
      faults.add(
          Diagnostic.of(Reason.UNDECIDED, "this YAML depends on a value not known here")
              .withPath(path.field(YAML)));
    } else if (yaml instanceof Json.Text(String text) && LOCATION.matcher(text).matches()) {
      faults.add(
          error(path.field(YAML), "this names a file, but yaml takes the file's text")
              .withHint("Import it without quotes, as in yaml = ./install.yaml as Text."));
    } else if (!(yaml instanceof Json.Text) && (yaml != null || faults.isEmpty())) {
      faults.add(
          error(path.field(YAML), "a Manifests record needs its YAML as one text")
              .withExpected("a text")
              .withFound(ObjectReader.describe(yaml))
              .withHint("Write yaml = ./install.yaml as Text, and a record for each file."));
    }
    return faults;
  }

  private static Optional<Diagnostic> require(
      Map<String, Json> members, String field, String wanted, ValuePath path) {
    return new Json.Text(wanted).equals(members.get(field))
        ? Optional.empty()
        : Optional.of(
            error(path.field(field), "this looks like a Manifests record, but for its " + field)
                .withHint("Did you mean \"" + wanted + "\"?"));
  }
}
