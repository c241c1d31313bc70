package dev.dhalloperator.testing.compatibility;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;

/**
 * One line of a record, as in {@code spec.mode | default | "Apply"}.
 *
 * @param subject what a user names: a field, an option, a setting
 */
public record Fact(String subject, Aspect aspect, String value) implements Comparable<Fact> {
  private static final String SEPARATOR = " | ";
  private static final Comparator<Fact> ORDER =
      Comparator.comparing(Fact::subject).thenComparing(Fact::aspect).thenComparing(Fact::value);

  public Fact {
    // A rule of the CRD may span lines, and a record gives each fact one.
    value = value.strip().replaceAll("\\s*\\R\\s*", " ");
  }

  /** The fact that every subject has. */
  public static Fact exists(String subject) {
    return new Fact(subject, Aspect.EXISTS, "");
  }

  /** The subject accepts only these values, whose order does not matter. */
  public static Fact oneOf(String subject, Collection<String> choices) {
    return new Fact(subject, Aspect.ONE_OF, choices.stream().sorted().collect(joining(", ")));
  }

  /** The reverse of {@link #toString()}. */
  static Fact parse(String line) {
    String[] parts = line.split(" \\| ", 3);
    if (parts.length < 2) {
      throw new IllegalArgumentException("not 'subject | aspect | value': " + line);
    }
    return new Fact(parts[0], Aspect.spelt(parts[1]), parts.length == 3 ? parts[2] : "");
  }

  /** The line which says that this restriction holds no longer. */
  Fact lifted() {
    return new Fact(subject, Aspect.LIFTED, statement());
  }

  /** The line without its subject. */
  String statement() {
    return value.isEmpty() ? aspect.words() : aspect.words() + SEPARATOR + value;
  }

  @Override
  public int compareTo(Fact other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return subject + SEPARATOR + statement();
  }
}
