package dev.dhalloperator.cli.changes;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads one repository's trees and files, through commands that stay running. */
final class ObjectStore implements AutoCloseable {
  private static final List<String> READ = List.of("cat-file", "--batch");
  private static final List<String> HASH = List.of("hash-object", "--stdin-paths");
  private static final int SHA_1_DIGITS = 40;

  /** An entry of a tree, with its mode in octal. */
  record Item(String mode, String id) {}

  private final Git git;
  private final Map<List<String>, Git.Dialogue> running = new HashMap<>();

  ObjectStore(Git git) {
    this.git = git;
  }

  /** The entries of a tree, or of a commit's tree, by name. */
  Map<String, Item> tree(String id, Path path) {
    byte[] tree = read(id + "^{tree}", path);
    Map<String, Item> items = new HashMap<>();
    // Each entry is the mode, a space, the name, a zero byte, and the ID as bytes.
    for (int start = 0; start < tree.length; ) {
      int space = indexOf(tree, ' ', start);
      int zero = indexOf(tree, 0, space);
      int end = zero + 1 + id.length() / 2;
      items.put(
          new String(tree, space + 1, zero - space - 1, UTF_8),
          new Item(
              new String(tree, start, space - start, US_ASCII),
              HexFormat.of().formatHex(tree, zero + 1, end)));
      start = end;
    }
    return items;
  }

  String linkTarget(String id, Path path) {
    return new String(read(id, path), UTF_8);
  }

  /**
   * A file in the form that the working tree has it in. Git may convert line endings, or run a
   * filter such as git-crypt, between the two; that must not look like a change.
   */
  byte[] file(String id, Path path, Optional<byte[]> now) {
    if (now.isPresent()) {
      String verbatim = idOf(now.get(), id.length());
      String stored = verbatim.equals(id) ? id : ask(HASH, quoted(path), path);
      if (stored.equals(id)) {
        return now.get();
      }
      if (stored.equals(verbatim)) {
        return read(id, path);
      }
    }
    Git.Result converted =
        git.run("cat-file", "--filters", "--path=" + git.folder().relativize(path), id);
    if (!converted.succeeded()) {
      throw unreadable(path, converted.errors());
    }
    return converted.output();
  }

  private byte[] read(String name, Path path) {
    // The reply is "ID TYPE SIZE", or else "NAME missing".
    String[] header = ask(READ, name, path).split(" ", -1);
    if (header.length != 3) {
      throw unreadable(path, "Git does not have the object " + name);
    }
    try {
      return command(READ).body(Long.parseLong(header[2]), Entry.MOST_BYTES);
    } catch (IOException e) {
      throw unreadable(path, String.valueOf(e.getMessage()));
    }
  }

  private String ask(List<String> arguments, String request, Path path) {
    // One that has died of the last request can still answer the next.
    running.values().removeIf(command -> !command.isRunning());
    try {
      return command(arguments).ask(request);
    } catch (IOException e) {
      throw unreadable(path, String.valueOf(e.getMessage()));
    }
  }

  private Git.Dialogue command(List<String> arguments) {
    return running.computeIfAbsent(arguments, _ -> git.start(arguments.toArray(String[]::new)));
  }

  private String quoted(Path path) {
    String relative = git.folder().relativize(path).toString();
    return '"' + relative.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  private static String idOf(byte[] content, int digits) {
    try {
      var digest = MessageDigest.getInstance(digits == SHA_1_DIGITS ? "SHA-1" : "SHA-256");
      digest.update(("blob " + content.length + "\0").getBytes(US_ASCII));
      return HexFormat.of().formatHex(digest.digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-1 and SHA-256.", e);
    }
  }

  private static int indexOf(byte[] bytes, int wanted, int from) {
    int index = from;
    while (bytes[index] != wanted) {
      index++;
    }
    return index;
  }

  private static DhallException unreadable(Path path, String cause) {
    return new DhallException(
        Diagnostic.of(Reason.IMPORT_ERROR, "cannot read " + path + " at the base: " + cause)
            .withHint("A partial clone must reach its remote, and a submodule may need a fetch."));
  }

  @Override
  public void close() {
    running.values().forEach(Git.Dialogue::close);
  }
}
