package dev.dhalloperator.testing.compatibility;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.testing.compatibility.Aspect.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * How today's facts differ from a record's.
 *
 * @param breaks a sentence for each difference that would break a user of the release
 * @param unrecorded the lines that the record needs to describe the other differences
 */
record RecordComparison(List<String> breaks, SortedSet<Fact> unrecorded) {
  static RecordComparison of(Set<Fact> recorded, Set<Fact> today) {
    var breaks = new ArrayList<String>();
    var unrecorded = new TreeSet<Fact>();
    List<Fact> released = inForce(recorded);
    for (Fact fact : released) {
      if (today.contains(fact)) {
        continue;
      }
      if (fact.aspect() == Aspect.EXISTS) {
        breaks.add(fact.subject() + " is gone");
      } else if (fact.aspect().rule() == Rule.ONLY_LOOSENS) {
        unrecorded.add(fact.lifted());
      } else if (today.contains(Fact.exists(fact.subject()))) {
        breaks.add("%s has lost '%s'".formatted(fact.subject(), fact.statement()));
      }
    }
    for (Fact fact : new TreeSet<>(today)) {
      if (released.contains(fact)) {
        continue;
      }
      // Nobody can lean on a subject that was never released, so it may have any facts.
      if (recorded.contains(Fact.exists(fact.subject())) && narrows(fact, released)) {
        breaks.add(gained(fact, released));
      } else {
        unrecorded.add(fact);
      }
    }
    return new RecordComparison(List.copyOf(breaks), unrecorded);
  }

  private static List<Fact> inForce(Set<Fact> recorded) {
    return recorded.stream()
        .filter(fact -> fact.aspect() != Aspect.LIFTED && !recorded.contains(fact.lifted()))
        .sorted()
        .toList();
  }

  private static boolean narrows(Fact gained, List<Fact> released) {
    return switch (gained.aspect().rule()) {
      case STAYS -> false;
      case FIXED -> true;
      case ONLY_LOOSENS ->
          alike(gained, released)
              .noneMatch(earlier -> gained.aspect().acceptsAllOf(earlier.value(), gained.value()));
      case HISTORY -> throw new IllegalArgumentException("only a record may say: " + gained);
    };
  }

  private static String gained(Fact fact, List<Fact> released) {
    String earlier = alike(fact, released).map(Fact::statement).collect(joining("' and '"));
    return "%s now has '%s', where the release had %s"
        .formatted(
            fact.subject(), fact.statement(), earlier.isEmpty() ? "none" : "'" + earlier + "'");
  }

  private static Stream<Fact> alike(Fact fact, List<Fact> others) {
    return others.stream()
        .filter(other -> other.subject().equals(fact.subject()) && other.aspect() == fact.aspect());
  }
}
