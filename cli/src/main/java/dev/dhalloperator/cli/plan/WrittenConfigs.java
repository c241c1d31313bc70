package dev.dhalloperator.cli.plan;

import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.config.ManifestFiles;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The DhallConfigs in the files and folders that a user names.
 *
 * @param valid those that the API server would accept
 * @param invalid the rest, and the files that are not YAML
 */
public record WrittenConfigs(List<Proposal> valid, List<ConfigReport> invalid) {
  private static final ValuePath NAMESPACE = ValuePath.ROOT.field("metadata").field("namespace");

  public static WrittenConfigs read(Invocation call) {
    var found = new WrittenConfigs(new ArrayList<>(), new ArrayList<>());
    List<String> operands = call.operandsOrStandardInput();
    Set<Path> seen = new HashSet<>();
    for (String operand : operands) {
      requireManifests(call, operand);
      for (String file : call.manifestsAt(operand)) {
        if (seen.add(call.path(file).normalize())) {
          found.addFile(call, call.read(file));
        }
      }
    }
    if (found.valid.isEmpty() && found.invalid.isEmpty()) {
      List<String> names = operands.stream().map(n -> n.equals("-") ? "the input" : n).toList();
      throw CommandException.fault("there is no DhallConfig in " + String.join(", ", names));
    }
    return new WrittenConfigs(List.copyOf(found.valid), List.copyOf(found.invalid));
  }

  private static void requireManifests(Invocation call, String operand) {
    if (operand.endsWith(".dhall") && !Files.isDirectory(call.path(operand))) {
      throw CommandException.fault(
          operand
              + " is Dhall, not a manifest; plan the config that imports it, with --source DIR,"
              + " or pipe pack into plan");
    }
    if (operand.matches("[a-z0-9][-a-z0-9]*") && !Files.exists(call.path(operand))) {
      throw CommandException.fault(
          "there is no file %s; for the config of that name in the cluster, use --name %s"
              .formatted(operand, operand));
    }
  }

  private void addFile(Invocation call, Input file) {
    try {
      ManifestFiles.configsIn(file, call::warn).forEach(document -> addConfig(call, document));
    } catch (DhallException e) {
      invalid.add(Planning.unplanned(file.name(), file.name(), Faults.allOf(e)));
    }
  }

  private void addConfig(Invocation call, YamlDocument document) {
    Proposal proposal = Proposal.written(document);
    try {
      requireNamespaceAgreed(call, proposal, ConfigManifest.read(document));
      valid.add(proposal);
    } catch (DhallException e) {
      String name =
          proposal.name().isEmpty()
              ? proposal.file()
              : Planning.nameOf(proposal, proposal.namespace());
      invalid.add(Planning.unplanned(name, proposal.file(), Faults.allOf(e)));
    }
  }

  /** As in kubectl, {@code -n} is for the manifests that name no namespace, and overrules none. */
  private static void requireNamespaceAgreed(
      Invocation call, Proposal proposal, ConfigManifest config) {
    Optional<String> given = call.value(ClusterOptions.NAMESPACE);
    Optional<String> written = proposal.namespace();
    if (given.isPresent() && written.isPresent() && !given.equals(written)) {
      String message =
          "this config is in the namespace %s, but -n says %s"
              .formatted(written.get(), given.get());
      Diagnostic fault = Diagnostic.of(Reason.RENDER_ERROR, message).withHint("Leave out -n.");
      throw new DhallException(config.atField(NAMESPACE, fault));
    }
  }
}
