package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.config.PackedFiles;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.YamlWriter;
import dev.dhalloperator.manifests.config.ConfigManifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a DhallConfig of an entry file and the local files that it imports. */
public final class PackCommand implements Command {
  private static final Option NAME = Option.withValue("--name", "NAME", "The DhallConfig's name");
  private static final Option NAMESPACE =
      Option.withValue("--namespace", "NAME", "Its namespace; by default kubectl chooses")
          .alias("-n");
  private static final Option SERVICE_ACCOUNT =
      Option.withValue("--service-account", "NAME", "The account that applies the objects");
  private static final Option ENV =
      Option.withValue("--env", "NAME=VALUE", "A variable for env: imports").repeatable();

  @Override
  public Usage usage() {
    return new Usage(
        "pack",
        "Make a DhallConfig of a Dhall file and the local files that it imports",
        "",
        List.of(Option.FILE, NAME, NAMESPACE, SERVICE_ACCOUNT, ENV, Option.OUTPUT),
        List.of(
            "dhallctl pack --file app.dhall --name app | kubectl apply -f -",
            "dhallctl pack --file app.dhall --name app --service-account deployer --env REPLICAS=3"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    Map<String, Json> metadata = new LinkedHashMap<>();
    metadata.put("name", new Json.Text(call.required(NAME)));
    call.value(NAMESPACE).ifPresent(name -> metadata.put("namespace", new Json.Text(name)));
    Map<String, Json> manifest = new LinkedHashMap<>();
    manifest.put("apiVersion", new Json.Text(ConfigManifest.API_VERSION));
    manifest.put("kind", new Json.Text(ConfigManifest.KIND));
    manifest.put("metadata", new Json.Obj(metadata));
    manifest.put("spec", spec(call));
    Json.Obj config = new Json.Obj(manifest);
    ConfigManifest.firstFault(config)
        .ifPresent(
            fault -> {
              throw CommandException.usage(fault);
            });
    warnOfSize(call, config);
    call.write(out -> YamlWriter.PLAIN.write(config, out));
  }

  private static Json spec(Invocation call) {
    Map<String, Json> spec = new LinkedHashMap<>();
    call.value(SERVICE_ACCOUNT)
        .ifPresent(name -> spec.put("serviceAccountName", new Json.Text(name)));
    if (call.has(ENV)) {
      var variables = new TreeMap<>(call.pairs(ENV)).entrySet().stream().map(PackCommand::variable);
      spec.put("env", new Json.Array(variables.toList()));
    }
    Path entry =
        call.read(call.required(Option.FILE))
            .regularFile()
            .orElseThrow(() -> CommandException.usage("pack needs a file on disk"));
    PackedFiles contents =
        PackedFiles.of(call, call.path(entry.toString())).compact(call, call.pairs(ENV));
    spec.put("expression", new Json.Text(contents.expression()));
    contents.files().forEach((path, text) -> warnOfControls(call, path, text));
    spec.put("files", contents.json());
    return new Json.Obj(spec);
  }

  private static Json variable(Map.Entry<String, String> variable) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("name", new Json.Text(variable.getKey()));
    members.put("value", new Json.Text(variable.getValue()));
    return new Json.Obj(members);
  }

  /** With --server-side, kubectl sends these raw in JSON, which the server then reads as YAML. */
  private static void warnOfControls(Invocation call, String path, String text) {
    text.chars()
        .filter(unit -> unit >= 0x7F && Character.isISOControl(unit))
        .findFirst()
        .ifPresent(
            unit ->
                call.warn(
                    ("%s holds U+%04X, which kubectl apply --server-side alters or refuses:"
                            + " write it as \\u{%X} in a quoted text")
                        .formatted(path, unit, unit)));
  }

  private static void warnOfSize(Invocation call, Json config) {
    int bytes = PackedFiles.storedBytes(config);
    String size = "this DhallConfig takes " + Math.ceilDiv(bytes, 1024) + " KiB";
    if (bytes > PackedFiles.LARGEST_INLINE) {
      call.warn(
          size
              + ", and past 1 MiB a cluster may not store it: use a Git source (spec.source.git),"
              + " or import large packages by URL and hash");
    } else if (bytes > PackedFiles.LARGEST_ANNOTATIONS - 1024) {
      call.warn(size + ", and from about 256 KiB it needs kubectl apply --server-side");
    }
  }
}
