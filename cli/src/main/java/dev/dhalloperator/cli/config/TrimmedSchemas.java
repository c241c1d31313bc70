package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.dhall.internal.tooling.PackageTrimmer;
import dev.dhalloperator.dhall.internal.tooling.SourceFile;
import dev.dhalloperator.manifests.schema.generate.SchemaGenerator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** Makes packed files small, by leaving out the generated schemas that they do not use. */
public final class TrimmedSchemas {
  private TrimmedSchemas() {}

  /** The files as they are, if they have no such schemas or would not type-check without them. */
  public static PackedFiles of(PackedFiles packed, Invocation call) {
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
    files.keySet().removeAll(generated.keySet());
    files.putAll(PackageTrimmer.trim(generated, others, SchemaGenerator.UNION_OF_KINDS, limits));
    var trimmed = new PackedFiles(packed.expression(), files);
    Optional<Diagnostic> fault = faultOf(trimmed, call);
    if (fault.isEmpty() || fault.equals(faultOf(packed, call))) {
      return trimmed;
    }
    call.warn("every schema is packed, since with only those in use: " + fault.get().message());
    return packed;
  }

  private static Optional<Diagnostic> faultOf(PackedFiles packed, Invocation call) {
    var contents = new HashMap<String, byte[]>();
    packed.files().forEach((path, text) -> contents.put(path, text.getBytes(UTF_8)));
    Workspace files = Workspace.inMemory(contents, "", Map.of());
    var workspace = new PackedFiles.Packable(files, new ConcurrentSkipListSet<>());
    try {
      call.dhall().toBuilder().workspace(workspace).build().evaluate(packed.expression());
      return Optional.empty();
    } catch (DhallException fault) {
      Diagnostic first = fault.diagnostics().getFirst();
      // Its hint may list names that only the whole package has.
      return Optional.of(Diagnostic.of(first.reason(), first.message()));
    }
  }
}
