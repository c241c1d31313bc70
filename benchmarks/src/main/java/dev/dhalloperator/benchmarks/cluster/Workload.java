package dev.dhalloperator.benchmarks.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The configs that the scenarios send: applications written with pinned dhall-kubernetes. */
final class Workload {
  /** The objects in one application. */
  static final int OBJECTS = 3;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final String application;

  /** Fills the folder with the application's file and a cache that answers its pin. */
  Workload(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    try (InputStream in = requireNonNull(Workload.class.getResourceAsStream("app.dhall"))) {
      application = new String(in.readAllBytes(), UTF_8);
    }
    Files.createDirectories(cacheDirectory());
    Files.writeString(folder.resolve("app.dhall"), application);
    Path bindings = SharedData.root().resolve("data/dhall-kubernetes/1.25/package.dhall");
    dhallctl("hash", "--cache", "--file", bindings.toString());
  }

  String application() {
    return application;
  }

  Path cacheDirectory() {
    return folder.resolve("dhall");
  }

  static String nameOf(int index) {
    return "app-" + index;
  }

  static String one(int index, int setting) {
    return "./app.dhall " + index + " " + setting;
  }

  /** An expression of many applications, where only the first has the setting. */
  static String many(int count, int firstSetting) {
    return IntStream.range(0, count)
        .mapToObj(index -> "app " + index + " " + (index == 0 ? firstSetting : 0))
        .collect(Collectors.joining(", ", "let app = ./app.dhall in [ ", " ]"));
  }

  JsonNode config(String name, String expression) {
    ObjectNode config =
        JSON.createObjectNode()
            .put("apiVersion", "dhall-operator.dev/v1alpha1")
            .put("kind", "DhallConfig");
    config.putObject("metadata").put("name", name);
    config
        .putObject("spec")
        .put("expression", expression)
        .putObject("files")
        .put("app.dhall", application);
    return config;
  }

  /** The objects of that many applications, for the baseline to send as they are. */
  List<JsonNode> objects(int count) throws IOException, InterruptedException {
    Path entry = Files.writeString(folder.resolve("all.dhall"), many(count, 0));
    byte[] list = dhallctl("render", "-o", "json", "--file", entry.toString());
    return JSON.readTree(list).path("items").valueStream().toList();
  }

  private byte[] dhallctl(String... arguments) throws IOException, InterruptedException {
    var command = new ArrayList<>(List.of(arguments));
    command.addFirst(Checkout.resolve("bin/dhallctl").toString());
    command.add("--offline");
    var builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
    builder.environment().put("XDG_CACHE_HOME", folder.toString());
    Process process = builder.start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException("dhallctl " + arguments[0] + " failed");
    }
    return output;
  }
}
