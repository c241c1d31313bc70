package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.config.LocalKeys;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.cli.config.ManifestFiles;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.YamlWriter;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.Restarts;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the Kubernetes objects of a Dhall file or of DhallConfig manifests. */
public final class RenderCommand implements Command {
  private static final Option FORMAT =
      Option.withChoices(
              "--output", List.of("yaml", "json"), "YAML documents (the default), or a JSON List")
          .alias("-o");

  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(Option.FILE, FORMAT));
    options.addAll(ConfigOptions.ALL);
    return new Usage(
        "render",
        "Print the Kubernetes objects of a Dhall file or a DhallConfig",
        "[FILE]",
        options,
        List.of(
            "dhallctl render --file app.dhall | kubectl apply -f -",
            "dhallctl render --file app.dhall -o json",
            "# What the operator would apply, with this checkout as the Git source",
            "dhallctl render --file config.yaml --source . --env TOKEN=example"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    List<String> files = call.operandsOrStandardInput();
    if (files.size() > 1) {
      throw CommandException.usage("render reads one file");
    }
    Input input = call.read(files.getFirst());
    List<KubernetesObject> objects =
        ManifestFiles.isManifest(input) ? ofManifests(call, input) : ofDhall(call, input);
    List<Json> bodies = objects.stream().<Json>map(KubernetesObject::body).toList();
    call.write(
        out -> {
          if (call.value(FORMAT).orElse("yaml").equals("yaml")) {
            YamlWriter.PLAIN.writeDocuments(bodies, out);
          } else {
            JsonWriter.PRETTY.write(list(bodies), out);
            out.write('\n');
          }
        });
  }

  private static List<KubernetesObject> ofDhall(Invocation call, Input input) {
    for (Option option : ConfigOptions.ALL) {
      if (call.has(option)) {
        throw CommandException.usage(option.name() + " is for a DhallConfig, and this is Dhall");
      }
    }
    var renderer = new Renderer(call.dhall(), call.bounds().objects());
    DecryptionKeys keys = LocalKeys.required(ConfigOptions.keys(call));
    List<KubernetesObject> objects = renderer.render(call.evaluate(input), keys).objects();
    if (objects.isEmpty()) {
      call.warn(input.name() + " renders no objects");
    }
    return stamped(call, objects);
  }

  private static List<KubernetesObject> ofManifests(Invocation call, Input input)
      throws IOException {
    List<YamlDocument> documents = ManifestFiles.configsIn(input, call::warn);
    if (documents.isEmpty()) {
      throw CommandException.fault(input.name() + " holds no DhallConfig");
    }
    LocalRenderer renderer = ConfigOptions.renderer(call);
    List<KubernetesObject> objects = new ArrayList<>();
    for (YamlDocument document : documents) {
      objects.addAll(stamped(call, renderer.render(ConfigManifest.read(document))));
    }
    return objects;
  }

  private static List<KubernetesObject> stamped(Invocation call, List<KubernetesObject> objects) {
    var restarts = new Restarts(objects, "");
    for (KubernetesObject workload : restarts.usersOfSecrets()) {
      call.warn(
          "only the operator restarts %s when a Secret changes; this output covers its ConfigMaps"
              .formatted(workload.id()));
    }
    return restarts.stampedWithoutSecrets();
  }

  private static Json list(List<Json> items) {
    Map<String, Json> list = new LinkedHashMap<>();
    list.put("apiVersion", new Json.Text("v1"));
    list.put("kind", new Json.Text("List"));
    list.put("items", new Json.Array(items));
    return new Json.Obj(list);
  }
}
