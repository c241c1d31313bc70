package dev.dhalloperator.benchmarks.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.SharedData;
import dev.dhalloperator.testing.TestRepository;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Configs that read a little of a large Git repository, under the default limits. */
final class LargeRepositories {
  /** So that 100,000 files make just over 1 GiB. */
  private static final int FILE_BYTES = 10_740;

  private static final int FILES_PER_FOLDER = 20;
  private static final int FOLDERS_PER_TEAM = 50;

  /** Names a clone of dhall-kubernetes, to use in place of the one version in the test data. */
  private static final String WHOLE_BINDINGS = "DHALL_KUBERNETES_CLONE";

  private final Bench bench;
  private final Path root;
  private final GitHttpBackend backend;
  private final String server;

  private LargeRepositories(Bench bench) {
    this.bench = bench;
    root = bench.folder().resolve("git");
    backend = new GitHttpBackend(root);
    server = bench.cluster().web().serve(backend);
  }

  static void run(Bench bench, int files) throws IOException, InterruptedException {
    new LargeRepositories(bench).run(files);
  }

  private void run(int files) throws IOException, InterruptedException {
    Report.heading(
        "A repository of %d files and %d MiB".formatted(files, ((long) files * FILE_BYTES) >> 20));
    try {
      writeMonorepo(files);
      writeWithSubmodule("filtering").allowFilter();
      writeWithSubmodule("plain");
      OperatorProcess operator = bench.startOperator(Map.of());
      measure("monorepo", "a config that reads three files");
      measure("filtering", "dhall-kubernetes as a submodule");
      measure("plain", "the same from a server without filters");
      Report.peakMemory(operator);
    } finally {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.toList().reversed()) {
          Files.delete(path);
        }
      }
    }
  }

  private void measure(String repository, String label) {
    var config = (ObjectNode) bench.workload().config("shop", "");
    ObjectNode spec = config.putObject("spec").put("expression", "./deploy/shop.dhall");
    spec.putObject("source").putObject("git").put("url", server + "/" + repository);
    backend.requests.clear();
    backend.bytesSent.set(0);
    Duration time = bench.timeToReady(bench.cluster().newTenant(repository), List.of(config));
    Report.line(
        label,
        "Ready in %s; %d requests, %d KiB"
            .formatted(
                Report.seconds(time), backend.requests.size(), backend.bytesSent.get() >> 10));
  }

  private void writeMonorepo(int files) throws IOException, InterruptedException {
    Path folder = root.resolve("monorepo");
    var _ = new TestRepository(folder).allowFilter();
    Process importer =
        TestRepository.command(List.of("-c", "pack.compression=0", "fast-import", "--quiet"))
            .directory(folder.toFile())
            .redirectError(Redirect.INHERIT)
            .start();
    try (var stream = new BufferedOutputStream(importer.getOutputStream())) {
      write(stream, "commit refs/heads/main\ncommitter test <> 0 +0000\ndata 0\n");
      add(stream, "deploy/shop.dhall", "../lib/app.dhall ./index.dhall 0".getBytes(UTF_8));
      add(stream, "deploy/index.dhall", "1".getBytes(UTF_8));
      add(stream, "lib/app.dhall", bench.workload().application().getBytes(UTF_8));
      var random = new Random(files);
      byte[] content = new byte[FILE_BYTES];
      for (int file = 0; file < files; file++) {
        int service = file / FILES_PER_FOLDER;
        random.nextBytes(content);
        add(
            stream,
            "team-%d/service-%d/%d.bin".formatted(service / FOLDERS_PER_TEAM, service, file),
            content);
      }
    }
    if (importer.waitFor() != 0) {
      throw new IOException("git fast-import failed");
    }
  }

  /** The import has no pin, so every file of one version is read. Returns the submodule. */
  private TestRepository writeWithSubmodule(String name) throws IOException, InterruptedException {
    var bindings = new TestRepository(root.resolve(name + "-bindings"));
    String clone = System.getenv(WHOLE_BINDINGS);
    Path files =
        clone == null ? SharedData.root().resolve("data/dhall-kubernetes") : Path.of(clone);
    bindings.git("--work-tree=" + files.toAbsolutePath(), "add", "--all");
    bindings.git("commit", "--quiet", "--message=bindings");
    bindings.git("repack", "--quiet", "-d");
    String application =
        bench
            .workload()
            .application()
            .replaceFirst("https://\\S+\\s+sha256:\\w+", "../k8s/1.25/package.dhall");
    new TestRepository(root.resolve(name))
        .submodule("k8s", "../" + bindings.name(), bindings.git("rev-parse", "HEAD"))
        .write("deploy/shop.dhall", "./app.dhall 1 0")
        .write("deploy/app.dhall", application)
        .commit();
    return bindings;
  }

  private static void add(OutputStream stream, String path, byte[] content) throws IOException {
    write(stream, "M 100644 inline " + path + "\ndata " + content.length + "\n");
    stream.write(content);
  }

  private static void write(OutputStream stream, String text) throws IOException {
    stream.write(text.getBytes(UTF_8));
  }
}
