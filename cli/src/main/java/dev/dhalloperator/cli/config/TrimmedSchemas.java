package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.dhall.internal.tooling.PackageTrimmer;
import dev.dhalloperator.dhall.internal.tooling.SourceFile;
import dev.dhalloperator.manifests.schema.generate.SchemaGenerator;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Makes packed files small, by leaving out the generated schemas that they do not use. */
final class TrimmedSchemas {
  private final Invocation call;
  private final Map<String, String> variables;

  /** {@code variables} are those that the config will have. */
  TrimmedSchemas(Invocation call, Map<String, String> variables) {
    this.call = call;
    this.variables = variables;
  }

  /** The files as they are, if they have no such schemas or would not type-check without them. */
  PackedFiles of(PackedFiles packed) {
    Limits limits = call.bounds().evaluation();
    var generated = new TreeMap<String, SourceFile>();
    var others = new TreeMap<String, SourceFile>();
    var files = new TreeMap<>(packed.files());
    files.forEach(
        (path, text) ->
            (text.startsWith(SchemaGenerator.HEADER) ? generated : others)
                .put(path, new SourceFile(path, text.getBytes(UTF_8), limits)));
    if (generated.isEmpty()) {
      return packed;
    }
    var result =
        PackageTrimmer.trim(generated, others, SchemaGenerator.UNION_OF_KINDS, limits).orElse(null);
    if (result == null) {
      return packed;
    }
    files.keySet().removeAll(generated.keySet());
    files.putAll(result.files());
    var trimmed = new PackedFiles(packed.expression(), files);
    // The cache would answer for a pinned file, whatever has become of it.
    Dhall.Builder dhall = call.dhall().toBuilder();
    Optional<String> fault =
        faultOf(trimmed, result.pinsFiles() ? dhall.cache(ImportCache.none()) : dhall);
    if (fault.isEmpty() || (!result.pinsFiles() && fault.equals(faultOf(packed, dhall)))) {
      return trimmed;
    }
    call.warn(
        result.pinsFiles()
            ? "every schema is packed, to keep the pins of local files. `freeze --all --cache` writes pins that allow less"
            : "every schema is packed, since with only those in use: " + fault.get());
    return packed;
  }

  private Optional<String> faultOf(PackedFiles packed, Dhall.Builder dhall) {
    Workspace workspace =
        new Workspace() {
          @Override
          public Optional<InputStream> open(String path) {
            return Optional.ofNullable(packed.files().get(Path.of(path).normalize().toString()))
                .map(text -> new ByteArrayInputStream(text.getBytes(UTF_8)));
          }

          @Override
          public Optional<EnvironmentValue> variable(String name) {
            String value = variables.get(name);
            return Optional.of(
                value == null ? EnvironmentValue.unknownOrUnset() : EnvironmentValue.plain(value));
          }
        };
    try {
      var _ = dhall.workspace(workspace).build().evaluate(packed.expression());
      return Optional.empty();
    } catch (DhallException fault) {
      return Optional.of(fault.diagnostics().getFirst().message());
    }
  }
}
