package dev.dhalloperator.testing.compatibility;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** A text file of the facts that users of a release may lean on. Recording only adds to it. */
public final class ReleaseRecord {
  private final Path file;
  private final String stakes;
  private final boolean recording;

  ReleaseRecord(Path file, String stakes, boolean recording) {
    this.file = file;
    this.stakes = stakes;
    this.recording = recording;
  }

  /**
   * A record in {@code compatibility/released}.
   *
   * @param stakes a sentence that says whom a break would hurt, and how
   */
  public static ReleaseRecord named(String name, String stakes) {
    return new ReleaseRecord(folder().resolve(name), stakes, isRecording());
  }

  /** Where the records are. */
  public static Path folder() {
    return Checkout.resolve("compatibility/released");
  }

  /** Whether {@code compatibility/record} has started this test run. */
  public static boolean isRecording() {
    return Boolean.getBoolean("compatibility.record");
  }

  /** Fails unless today's facts keep every promise of the record, and all are in it. */
  public void check(Collection<Fact> today) throws IOException {
    SortedSet<Fact> recorded = read();
    RecordComparison comparison = RecordComparison.of(recorded, Set.copyOf(today));
    if (!comparison.breaks().isEmpty()) {
      throw new AssertionError(
          """
          This change breaks what %s records as released:
          %s
          %s
          Keep the old form working beside the new one. If nothing can break, as when a pattern \
          only accepts more, compatibility/README.md says what to do.\
          """
              .formatted(file.getFileName(), indented(comparison.breaks()), stakes));
    }
    if (comparison.unrecorded().isEmpty()) {
      return;
    }
    if (!recording) {
      throw new AssertionError(
          """
          This change breaks nothing, but %s does not protect it yet:
          %s
          Run 'make record', and commit the lines that it adds.\
          """
              .formatted(file.getFileName(), indented(comparison.unrecorded())));
    }
    recorded.addAll(comparison.unrecorded());
    Files.writeString(file, recorded.stream().map(fact -> fact + "\n").collect(joining()));
  }

  /** A missing file is an error even when recording, or deleting one would drop every line. */
  private SortedSet<Fact> read() throws IOException {
    var facts = new TreeSet<Fact>();
    Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank())
        .forEach(line -> facts.add(Fact.parse(line)));
    return facts;
  }

  private static String indented(Collection<?> lines) {
    return lines.stream().map(line -> "  " + line).collect(joining("\n"));
  }
}
