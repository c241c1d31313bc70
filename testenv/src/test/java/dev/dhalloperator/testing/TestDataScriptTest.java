package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code testenv/test-data} against a Git server on loopback. */
@Slow
class TestDataScriptTest {
  private static final Map<String, String> WANTED =
      Map.of(
          "lang/LICENSE", "licence\n",
          "lang/tests/with space.dhall", "1\n",
          "cases/a.dhall", "2\n");

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server = Loopback.httpServer(threads);
  @TempDir private Path folder;
  private GitHttpBackend backend;
  private TestRepository repository;
  private String pinned;

  @BeforeEach
  void serveARepositoryThatHasMovedOn() throws Exception {
    repository = new TestRepository(folder.resolve("served/lang")).allowFilter();
    pinned =
        repository
            .write("LICENSE", "licence\n")
            .write("tests/with space.dhall", "1\n")
            .write("deep/cases/a.dhall", "2\n")
            .write("unwanted", "3\n")
            .commit();
    repository.write("LICENSE", "a later licence\n").commit();
    backend = new GitHttpBackend(folder.resolve("served"));
    server.createContext("/", backend);
    Files.writeString(folder.resolve("gitconfig"), "[core]\nautocrlf = true\n");
    writeList(pinned, digestOf(WANTED));
  }

  @AfterEach
  void stopTheServer() {
    server.stop(0);
    threads.shutdownNow();
  }

  @Test
  void theListedPartsOfThePinnedCommitArriveUnchangedAndOnlyOnce() throws IOException {
    Path downloaded = download();
    assertThat(filesIn(downloaded.resolve("data"))).isEqualTo(WANTED);

    backend.requests.clear();
    assertThat(download()).isEqualTo(downloaded);
    assertThat(backend.requests).isEmpty();
  }

  @Test
  void aServerThatCannotLeaveOutFilesServesToo() throws Exception {
    repository.git("config", "uploadpack.allowFilter", "false");

    assertThat(filesIn(download().resolve("data"))).isEqualTo(WANTED);
  }

  @Test
  void aDownloadIsFoundWithNoSettingUnlessAnotherFolderIsNamed() throws IOException {
    Path downloaded = download();
    Path named = Files.createDirectories(folder.resolve("named/data")).getParent();

    assertThat(run("locate", Map.of()).orThrow().strip()).isEqualTo(downloaded.toString());
    assertThat(run("locate", Map.of("DHALL_TEST_DATA", named.toString())).orThrow().strip())
        .isEqualTo(named.toString());
    CommandResult wrong = run("locate", Map.of("DHALL_TEST_DATA", folder.toString()));
    assertThat(wrong.exitCode()).isOne();
    assertThat(wrong.stderr()).contains("has no folder 'data'", "make test-data");
  }

  @Test
  void dataThatWasChangedIsReplaced() throws IOException {
    Path data = download().resolve("data");
    Files.writeString(data.resolve("cases/a.dhall"), "edited");
    CommandResult located = run("locate", Map.of());
    assertThat(located.exitCode()).isOne();
    assertThat(located.stderr()).contains("has been changed", "make test-data");
    Files.writeString(data.resolve("added"), "");

    download();

    assertThat(filesIn(data)).isEqualTo(WANTED);
  }

  @Test
  void aWrongDigestLeavesNothing() throws IOException {
    writeList(pinned, "0".repeat(64));

    assertFailsAndLeavesNothing("the download has the digest " + digestOf(WANTED));
  }

  @Test
  void aMissingCommitLeavesNothing() throws IOException {
    writeList("1".repeat(40), digestOf(WANTED));

    assertFailsAndLeavesNothing("could not download commit " + "1".repeat(40));
  }

  @Test
  void aRunThatIsKilledLeavesNoDataAndTheNextCleansUp() throws IOException {
    var asked = new CompletableFuture<Boolean>();
    server.removeContext("/");
    server.createContext("/", _ -> asked.complete(true));
    var killed = CompletableFuture.supplyAsync(() -> run("download", Map.of()), threads);
    Eventually.until("the first request", asked::isDone);
    String unfinished = namesInCache().getFirst();
    var script = ProcessHandle.of(Long.parseLong(unfinished.split("\\.", -1)[1])).orElseThrow();
    List<ProcessHandle> helpers = script.descendants().toList();
    script.destroyForcibly();
    helpers.forEach(ProcessHandle::destroyForcibly);
    var _ = killed.handle((_, _) -> true).join();
    assertThat(namesInCache()).containsExactly(unfinished);

    server.removeContext("/");
    server.createContext("/", backend);
    Path downloaded = download();

    assertThat(filesIn(downloaded.resolve("data"))).isEqualTo(WANTED);
    assertThat(namesInCache()).containsExactly(downloaded.getFileName().toString());
  }

  private void assertFailsAndLeavesNothing(String message) throws IOException {
    CommandResult result = run("download", Map.of());
    assertThat(result.exitCode()).isOne();
    assertThat(result.stderr()).contains(message);
    assertThat(namesInCache()).isEmpty();
  }

  private void writeList(String commit, String digest) throws IOException {
    Files.writeString(
        folder.resolve("list"),
        """
        # A comment.
        from http://%s:%d/lang %s
        copy lang . LICENSE tests

        copy cases deep/cases
        digest %s
        """
            .formatted(Loopback.HOST, server.getAddress().getPort(), commit, digest));
  }

  private Path download() {
    return Path.of(run("download", Map.of()).orThrow().strip());
  }

  private CommandResult run(String verb, Map<String, String> more) {
    var settings = new HashMap<String, String>();
    settings.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    settings.put("GIT_CONFIG_GLOBAL", folder.resolve("gitconfig").toString());
    settings.put("no_proxy", Loopback.HOST);
    settings.put("DHALL_TEST_DATA", "");
    settings.putAll(more);
    return Script.run("testenv/test-data", settings, verb, folder.resolve("list").toString());
  }

  private List<String> namesInCache() throws IOException {
    try (Stream<Path> all = Files.list(folder.resolve("cache/dhall-operator/test-data"))) {
      return all.map(path -> path.getFileName().toString()).toList();
    }
  }

  private static Map<String, String> filesIn(Path data) throws IOException {
    var files = new HashMap<String, String>();
    try (Stream<Path> all = Files.walk(data)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(data.relativize(file).toString(), Files.readString(file));
      }
    }
    return files;
  }

  private static String digestOf(Map<String, String> files) {
    var listing = new StringBuilder();
    new TreeMap<>(files)
        .forEach((name, text) -> listing.append("%s  ./%s\n".formatted(sha256(text), name)));
    return sha256(listing.toString());
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
