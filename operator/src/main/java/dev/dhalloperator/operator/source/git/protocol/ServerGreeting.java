package dev.dhalloperator.operator.source.git.protocol;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What a server says first.
 *
 * @param abilities each as its word, such as {@code filter} or {@code symref=HEAD:refs/heads/main}
 * @param refs by name; in version 2 there are none
 */
record ServerGreeting(boolean version2, Set<String> abilities, Map<String, RemoteRef> refs) {
  private static final int LONGEST_KEPT = 1024;
  private static final String PEELED = "^{}";
  private static final String HEAD_TARGET = "symref=HEAD:";

  static ServerGreeting read(Packets packets) throws IOException {
    List<String> lines = packets.section();
    if (!lines.isEmpty() && lines.getFirst().startsWith("# service=")) {
      lines = packets.section();
    }
    return lines.contains("version 2") ? inVersion2(lines) : inVersion0(lines);
  }

  private static ServerGreeting inVersion2(List<String> lines) throws IOException {
    var abilities = new HashSet<String>();
    for (String line : lines) {
      abilities.addAll(
          line.startsWith("fetch=") ? words(line.substring("fetch=".length())) : List.of(line));
    }
    requireSha1(abilities);
    return new ServerGreeting(true, abilities, Map.of());
  }

  private static ServerGreeting inVersion0(List<String> lines) throws IOException {
    var abilities = new HashSet<String>();
    var refs = new LinkedHashMap<String, RemoteRef>();
    for (String line : lines) {
      String[] halves = line.split("\0", 2);
      if (halves.length == 2) {
        abilities.addAll(words(halves[1]));
        requireSha1(abilities);
      }
      String[] fields = halves[0].split(" ", 2);
      if (fields.length == 2 && !fields[0].equals("version") && !fields[0].equals("shallow")) {
        add(refs, fields[1], RemoteRef.id(fields[0]));
      }
    }
    for (String ability : abilities) {
      if (ability.startsWith(HEAD_TARGET)) {
        String target = ability.substring(HEAD_TARGET.length());
        refs.computeIfPresent(
            Constants.HEAD,
            (name, head) -> new RemoteRef(name, target, head.object(), head.commit()));
      }
    }
    return new ServerGreeting(false, abilities, refs);
  }

  private static void add(Map<String, RemoteRef> refs, String name, ObjectId id) {
    if (name.endsWith(PEELED)) {
      refs.computeIfPresent(
          name.substring(0, name.length() - PEELED.length()),
          (tag, ref) -> new RemoteRef(tag, tag, ref.object(), id));
    } else {
      refs.put(name, new RemoteRef(name, name, id, id));
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  private static void requireSha1(Set<String> abilities) throws IOException {
    if (abilities.contains("object-format=sha256")) {
      throw new IOException(
          "the repository names its objects by SHA-256, and only SHA-1 is supported");
    }
  }

  boolean offers(String ability) {
    return abilities.contains(ability);
  }

  /** Whether it holds from one poll to the next, having no refs, and is small enough to keep. */
  boolean isLasting() {
    return version2 && abilities.stream().mapToInt(String::length).sum() < LONGEST_KEPT;
  }

  /** Whether it gives out an object that is not the tip of a ref. */
  boolean servesAnyObject() {
    return version2 || offers("allow-reachable-sha1-in-want") || offers("allow-any-sha1-in-want");
  }
}
