package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.config.LocalKeys;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.cli.config.ManifestFiles;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Validates DhallConfig manifests by the operator's rules, and reports on every one. */
public final class CheckCommand implements Command {
  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(Option.FILE));
    options.addAll(ConfigOptions.ALL);
    return new Usage(
        "check",
        "Validate DhallConfig manifests by the operator's rules, with no cluster",
        "[FILE...]",
        options,
        List.of(
            "dhallctl check deploy/*.yaml",
            "# In a pipeline, with this checkout as the Git source",
            "dhallctl check --source . --error-format github config.yaml"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    LocalRenderer renderer = ConfigOptions.renderer(call);
    List<String> withoutConfigs = new ArrayList<>();
    List<String> files = call.operandsOrStandardInput();
    for (String file : files) {
      try {
        List<YamlDocument> documents = ManifestFiles.configsIn(call.read(file), call::warn);
        if (documents.isEmpty()) {
          withoutConfigs.add(file.equals("-") ? "the input" : file);
        }
        for (YamlDocument document : documents) {
          check(call, renderer, document);
        }
      } catch (DhallException e) {
        call.fail(e);
      } catch (CommandException e) {
        call.fail(e.getMessage());
      }
    }
    // A folder of manifests may hold other kinds, but a run that checked nothing must not pass.
    if (withoutConfigs.size() == files.size()) {
      call.fail("there is no DhallConfig in " + String.join(", ", withoutConfigs));
    } else {
      withoutConfigs.forEach(file -> call.warn(file + " holds no DhallConfig"));
    }
  }

  private static void check(Invocation call, LocalRenderer renderer, YamlDocument document)
      throws IOException {
    try {
      ConfigManifest config = ConfigManifest.read(document);
      Rendering rendering = renderer.check(config);
      if (rendering.encrypted().isUnknown()) {
        call.warn(config + " has encrypted values, which are checked only with " + LocalKeys.FILE);
      }
      int count = rendering.objects().size();
      call.print("%s is valid: %s object%s\n".formatted(config, count, count == 1 ? "" : "s"));
    } catch (DhallException e) {
      if (e.reason() == Reason.UNDECIDED) {
        call.warn("only partly checked: " + e.getMessage());
      } else {
        call.fail(e);
      }
    }
  }
}
