package dev.dhalloperator.cli.config;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.manifests.SourceTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * An entry file and the local files that it can reach, as a DhallConfig holds them.
 *
 * @param expression imports the entry file
 * @param files texts by path from the highest folder that any import climbs to
 */
public record PackedFiles(String expression, Map<String, String> files) {
  /** Client-side apply copies the manifest into an annotation, and those are limited to this. */
  public static final int LARGEST_ANNOTATIONS = 256 * 1024;

  /** An object in etcd can hold 1.5 MiB, and its status needs its share. */
  public static final int LARGEST_INLINE = 1024 * 1024;

  /** Up to this size, generated schemas are packed as they are, with their comments. */
  private static final int LARGEST_UNTRIMMED = LARGEST_ANNOTATIONS / 2;

  public static PackedFiles of(Invocation call, Path entry) {
    Path folder = Objects.requireNonNull(entry.getParent());
    Path name = Objects.requireNonNull(entry.getFileName());
    List<String> paths = new ArrayList<>(imports(call, folder, name));
    paths.add("./" + name);
    // An import that climbs out of a folder may come back into it by name, so the names matter.
    Path real = realPath(folder);
    int climbed = paths.stream().mapToInt(PackedFiles::levelsClimbed).max().orElse(0);
    if (climbed > real.getNameCount()) {
      throw CommandException.fault("an import climbs above the root of the file system");
    }
    Path base =
        climbed == 0
            ? Path.of("")
            : real.subpath(real.getNameCount() - climbed, real.getNameCount());
    Map<String, String> files = new TreeMap<>();
    SourceTree.Builder limited = SourceTree.builder(call.bounds().tree());
    for (String path : paths) {
      Input file = call.read(folder.resolve(path).toString());
      String key = base.resolve(path).normalize().toString();
      limited.file(key, file.bytes());
      files.put(key, text(file.bytes()).orElseThrow(() -> notText(path)));
    }
    return new PackedFiles(importOf(base.resolve(name)), files);
  }

  /** These files, or if they are large, these without the generated schemas that go unused. */
  public PackedFiles compact(Invocation call, Map<String, String> variables) {
    return storedBytes(json()) > LARGEST_UNTRIMMED
        ? new TrimmedSchemas(call, variables).of(this)
        : this;
  }

  /** The value of {@code spec.files}. */
  public Json json() {
    Map<String, Json> texts = new TreeMap<>();
    files.forEach((path, text) -> texts.put(path, new Json.Text(text)));
    return new Json.Obj(texts);
  }

  /**
   * Kubernetes writes three characters as six-byte escapes, and Dhall's arrows are full of them.
   */
  public static int storedBytes(Json value) {
    String stored = JsonWriter.COMPACT.toText(value).replaceAll("[<>&]", "______");
    return stored.getBytes(StandardCharsets.UTF_8).length;
  }

  private static List<String> imports(Invocation call, Path folder, Path name) {
    var workspace = new Packable(Workspace.system(folder), new ConcurrentSkipListSet<>());
    Dhall dhall = call.dhall().toBuilder().workspace(workspace).build();
    List<String> paths = dhall.localImports(name);
    List<String> absent = List.copyOf(workspace.absent());
    if (!absent.isEmpty()) {
      requireFallbacks(dhall, name, absent);
      absent.forEach(path -> call.warn(path + " is imported, but is not there to be packed"));
    }
    return paths;
  }

  /** Only resolving the imports can tell whether an absent file is needed. */
  private static void requireFallbacks(Dhall dhall, Path name, List<String> absent) {
    try {
      dhall.evaluateFile(name);
    } catch (DhallException e) {
      if (e.reason() == Reason.IMPORT_ERROR && absent.stream().anyMatch(e.getMessage()::contains)) {
        throw e;
      }
    }
  }

  private static Path realPath(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException _) {
      throw CommandException.fault("cannot read " + folder);
    }
  }

  private static int levelsClimbed(String path) {
    int levels = 0;
    for (Path component : Path.of(path)) {
      levels += component.endsWith("..") ? 1 : 0;
    }
    return levels;
  }

  static Optional<String> text(byte[] bytes) {
    try {
      return Optional.of(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException _) {
      return Optional.empty();
    }
  }

  private static CommandException notText(String path) {
    return CommandException.fault(
        path + " is not UTF-8, and spec.files holds only text: save it so, or use a Git source");
  }

  /** A relative path as Dhall imports it. */
  public static String importOf(Path file) {
    StringBuilder expression = new StringBuilder(".");
    for (Path component : file) {
      String text = component.toString();
      if (text.matches("(?s).*[\"\\p{Cntrl}].*")) {
        throw CommandException.fault(
            "Dhall cannot import a path with a quote or control character");
      }
      expression.append('/').append(text.matches("[\\w.+-]+") ? text : '"' + text + '"');
    }
    return expression.toString();
  }

  /** Refuses what a cluster could not import, and notes the files that are not there. */
  private record Packable(Workspace system, Set<String> absent) implements Workspace {
    @Override
    public Optional<InputStream> open(String path) throws IOException {
      if (!path.startsWith(".")) {
        throw new AccessDeniedException(
            path, null, "a config can import only files of its own source tree, by relative paths");
      }
      Optional<InputStream> content = system.open(path);
      if (content.isEmpty()) {
        absent.add(path);
      }
      return content;
    }

    @Override
    public Optional<EnvironmentValue> variable(String name) {
      return Optional.of(EnvironmentValue.unknownOrUnset());
    }
  }
}
