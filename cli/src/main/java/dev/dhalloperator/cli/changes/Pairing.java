package dev.dhalloperator.cli.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds, for things in the working tree, what they were at the base. A name is not enough, since
 * the folders of two clusters often have the same names in them.
 */
final class Pairing {
  /**
   * What is known of a thing.
   *
   * @param name only things with equal names are paired
   * @param content of those, the ones with equal contents are preferred
   */
  record Traits(Object name, Path file, Object content) {}

  private record Candidate<T>(
      T before, T after, boolean sameFile, boolean sameContent, int sameSteps) {}

  private Pairing() {}

  /** Maps each thing of {@code after} that has an earlier version to that version. */
  static <T> Map<T, T> of(List<T> before, List<T> after, Function<T, Traits> traits) {
    Map<Object, List<T>> byName = new LinkedHashMap<>();
    for (T old : before) {
      byName.computeIfAbsent(traits.apply(old).name(), _ -> new ArrayList<>()).add(old);
    }
    List<Candidate<T>> candidates = new ArrayList<>();
    for (T now : after) {
      Traits is = traits.apply(now);
      for (T old : byName.getOrDefault(is.name(), List.of())) {
        Traits was = traits.apply(old);
        candidates.add(
            new Candidate<>(
                old,
                now,
                was.file().equals(is.file()),
                was.content().equals(is.content()),
                sameSteps(was.file(), is.file())));
      }
    }
    candidates.sort(
        Comparator.<Candidate<T>, Boolean>comparing(Candidate::sameFile)
            .thenComparing(Candidate::sameContent)
            .thenComparingInt(Candidate::sameSteps)
            .reversed());
    Map<T, T> pairs = new LinkedHashMap<>();
    Set<T> taken = new LinkedHashSet<>();
    for (Candidate<T> candidate : candidates) {
      if (!pairs.containsKey(candidate.after()) && taken.add(candidate.before())) {
        pairs.put(candidate.after(), candidate.before());
      }
    }
    return pairs;
  }

  /** How many names of folders and files two paths share. */
  private static int sameSteps(Path one, Path other) {
    List<Path> steps = new ArrayList<>();
    one.forEach(steps::add);
    int shared = 0;
    for (Path step : other) {
      shared += steps.remove(step) ? 1 : 0;
    }
    return shared;
  }
}
