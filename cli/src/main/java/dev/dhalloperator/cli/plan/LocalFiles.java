package dev.dhalloperator.cli.plan;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.config.FolderFiles;
import dev.dhalloperator.cli.config.NeededFiles;
import dev.dhalloperator.cli.config.PackedFiles;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.Comparator;
import java.util.Map;

/** A folder in place of a config's source. The files that the config needs go in the plan. */
public final class LocalFiles implements SourceChoice {
  private static final int LARGEST_NAMED = 3;

  private final Invocation call;
  private final String folder;
  private final SourceTree tree;

  public LocalFiles(Invocation call, String folder) {
    this.call = call;
    this.folder = folder;
    this.tree = FolderFiles.asSource(call.path(folder), call.bounds().tree());
  }

  @Override
  public String folder() {
    return folder;
  }

  @Override
  public Proposal applyTo(Proposal proposal) {
    ConfigSpec spec = ConfigManifest.read(manifestOf(proposal)).spec();
    if (!spec.fetchesSource()) {
      return proposal;
    }
    PackedFiles needed = NeededFiles.of(call, spec, tree);
    Map<String, Json> source =
        spec.directory().isEmpty()
            ? Map.of()
            : Map.of("directory", new Json.Text(spec.directory()));
    Proposal local = proposal.with(new Json.Obj(source), "source").with(needed.json(), "files");
    int bytes = PackedFiles.storedBytes(local.spec());
    if (bytes > PackedFiles.LARGEST_INLINE) {
      throw tooLarge(bytes, needed);
    }
    return local;
  }

  private static YamlDocument manifestOf(Proposal proposal) {
    return proposal
        .manifest()
        .orElseGet(
            () ->
                YamlReader.KUBECTL
                    .read(proposal.name(), JsonWriter.COMPACT.toBytes(proposal.config()))
                    .getFirst());
  }

  private static DhallException tooLarge(int bytes, PackedFiles needed) {
    Comparator<Map.Entry<String, String>> bySize =
        Comparator.comparingInt(file -> file.getValue().length());
    String largest =
        needed.files().entrySet().stream()
            .sorted(bySize.reversed())
            .limit(LARGEST_NAMED)
            .map(Map.Entry::getKey)
            .collect(joining(", "));
    String message =
        "the files that this config needs take %d KiB, and a plan can carry 1 MiB; the largest: %s"
            .formatted(Math.ceilDiv(bytes, 1024), largest);
    return new DhallException(
        Diagnostic.of(Reason.LIMIT_EXCEEDED, message)
            .withPath(ConfigSpec.SOURCE)
            .withHint(
                "Push them to a branch and use --ref in place of --source, or import large"
                    + " packages by URL and hash."));
  }
}
