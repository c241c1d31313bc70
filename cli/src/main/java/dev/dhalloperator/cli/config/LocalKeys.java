package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.sops.DecryptionFaults;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The age keys that the user has given, in the variables that sops reads too. */
public final class LocalKeys {
  public static final String FILE = "SOPS_AGE_KEY_FILE";
  private static final String TEXT = "SOPS_AGE_KEY";

  /** As much as a Secret holds. */
  private static final int MOST_BYTES = 1024 * 1024;

  private final Map<String, String> environment;
  private final Path directory;

  /** Kept, since the file may be a pipe. */
  private @Nullable Map<String, String> texts;

  private LocalKeys(Map<String, String> environment, Path directory) {
    this.environment = environment;
    this.directory = directory;
  }

  /**
   * The keys, which are unknown if none are given. The file is read only once a document needs it.
   *
   * @param directory the working directory
   */
  public static DecryptionKeys of(Map<String, String> environment, Path directory) {
    var keys = new LocalKeys(environment, directory);
    List<String> given = Stream.of(FILE, TEXT).filter(keys::isSet).toList();
    return given.isEmpty()
        ? DecryptionKeys.UNKNOWN
        : new DecryptionKeys.Given(String.join(" or ", given), keys::texts);
  }

  /** The same keys, for objects that may be applied, and so can have no unknown value. */
  public static DecryptionKeys required(DecryptionKeys keys) {
    return keys instanceof DecryptionKeys.Unknown
        ? new DecryptionKeys.Lacking(
            DecryptionFaults.of(
                "this document is encrypted with SOPS, and no key is given",
                "Set " + FILE + " to the file of your age key. dhallctl check needs no key."))
        : keys;
  }

  private boolean isSet(String variable) {
    return !environment.getOrDefault(variable, "").isEmpty();
  }

  private synchronized Map<String, String> texts() {
    if (texts == null) {
      Map<String, String> found = new HashMap<>();
      found.put(TEXT, environment.getOrDefault(TEXT, ""));
      if (isSet(FILE)) {
        found.put(FILE, read(environment.getOrDefault(FILE, "")));
      }
      texts = found;
    }
    return texts;
  }

  /** A fault does not repeat the name, which may be the key itself in the wrong variable. */
  private String read(String name) {
    try (InputStream file = Files.newInputStream(directory.resolve(name))) {
      return new String(file.readNBytes(MOST_BYTES), UTF_8);
    } catch (IOException | InvalidPathException e) {
      String why = e instanceof NoSuchFileException ? "does not exist" : "cannot be read";
      throw new DhallException(
          DecryptionFaults.of(
              "the file that " + FILE + " names " + why,
              "It takes the path of a file from age-keygen. A key goes in " + TEXT + "."));
    }
  }
}
