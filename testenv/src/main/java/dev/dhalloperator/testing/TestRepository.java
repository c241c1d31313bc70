package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A repository made by the real {@code git}, with none of this machine's settings. */
public final class TestRepository {
  private final Path folder;

  public TestRepository(Path folder) throws IOException, InterruptedException {
    this(folder, "sha1");
  }

  public TestRepository(Path folder, String hash) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    git("init", "--quiet", "--initial-branch=main", "--object-format=" + hash);
  }

  public static ProcessBuilder command(List<String> arguments) {
    var command = new ArrayList<>(List.of("git"));
    command.addAll(arguments);
    var process = new ProcessBuilder(command);
    process.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    process
        .environment()
        .putAll(
            Map.of(
                "GIT_CONFIG_GLOBAL", "/dev/null",
                "GIT_CONFIG_NOSYSTEM", "1",
                "GIT_AUTHOR_NAME", "test",
                "GIT_AUTHOR_EMAIL", "test@example.invalid",
                "GIT_COMMITTER_NAME", "test",
                "GIT_COMMITTER_EMAIL", "test@example.invalid"));
    return process;
  }

  /**
   * Whether the real {@code git}, with these {@code NAME=VALUE} settings, can read a repository.
   */
  public static boolean gitReads(String url, String... settings)
      throws IOException, InterruptedException {
    var arguments = new ArrayList<String>();
    Stream.of(settings).forEach(setting -> arguments.addAll(List.of("-c", setting)));
    arguments.addAll(List.of("ls-remote", url));
    var command =
        command(arguments)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    command
        .environment()
        .keySet()
        .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
    command.environment().put("GIT_TERMINAL_PROMPT", "0");
    return command.start().waitFor() == 0;
  }

  /** Lets clients leave objects out of a download, as public hosts do. */
  public TestRepository allowFilter() throws IOException, InterruptedException {
    git("config", "uploadpack.allowFilter", "true");
    return this;
  }

  public String name() {
    return folder.getFileName().toString();
  }

  public TestRepository write(String path, String content) throws IOException {
    return write(path, content.getBytes(UTF_8));
  }

  public TestRepository write(String path, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.write(folder.resolve(path), content);
    return this;
  }

  public TestRepository link(String path, String target) throws IOException {
    Files.createSymbolicLink(folder.resolve(path), Path.of(target));
    return this;
  }

  public TestRepository submodule(String path, String url, String commit)
      throws IOException, InterruptedException {
    Files.createDirectories(folder.resolve(path));
    git("config", "--file", ".gitmodules", "submodule." + path + ".path", path);
    git("config", "--file", ".gitmodules", "submodule." + path + ".url", url);
    git("update-index", "--add", "--cacheinfo", "160000," + commit + "," + path);
    return this;
  }

  /** Commits everything, and returns the commit's hash. */
  public String commit(String... options) throws IOException, InterruptedException {
    git("add", "--all");
    var arguments = new ArrayList<>(List.of("commit", "--quiet", "--message=change"));
    arguments.addAll(List.of(options));
    git(arguments.toArray(String[]::new));
    return git("rev-parse", "HEAD");
  }

  public String git(String... arguments) throws IOException, InterruptedException {
    return gitWithInput("", arguments);
  }

  public String gitWithInput(String input, String... arguments)
      throws IOException, InterruptedException {
    var process =
        command(List.of(arguments)).directory(folder.toFile()).redirectErrorStream(true).start();
    try (var stdin = process.getOutputStream()) {
      stdin.write(input.getBytes(UTF_8));
    }
    var output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("git " + arguments[0] + " failed: " + output);
    }
    return output.strip();
  }
}
