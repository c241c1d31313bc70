package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Lines two lists up by a longest common subsequence. */
final class ListAlignment {
  /** Past this many pairs, what lies between the equal ends is taken as one run of changes. */
  private static final long MOST_PAIRS = 16_000_000;

  /** A stretch of changes, or, with nothing in it, a stretch that the lists have in common. */
  record Run<T>(List<T> removed, List<T> added) {
    boolean isUnchanged() {
      return removed.isEmpty() && added.isEmpty();
    }
  }

  private ListAlignment() {}

  static <T> List<Run<T>> of(List<T> left, List<T> right, BiPredicate<T, T> same) {
    int shorter = Math.min(left.size(), right.size());
    int head = 0;
    while (head < shorter && same.test(left.get(head), right.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && same.test(left.reversed().get(tail), right.reversed().get(tail))) {
      tail++;
    }
    List<T> before = left.subList(head, left.size() - tail);
    List<T> after = right.subList(head, right.size() - tail);
    Run<T> unchanged = new Run<>(List.of(), List.of());
    List<Run<T>> runs = new ArrayList<>();
    if (head > 0) {
      runs.add(unchanged);
    }
    boolean small = (long) before.size() * after.size() <= MOST_PAIRS;
    runs.addAll(small ? runs(before, after, same) : List.of(new Run<>(before, after)));
    if (tail > 0) {
      runs.add(unchanged);
    }
    return runs;
  }

  private static <T> List<Run<T>> runs(List<T> left, List<T> right, BiPredicate<T, T> same) {
    // common[i][j] is how many items the lists share from i and from j on.
    int[][] common = new int[left.size() + 1][right.size() + 1];
    for (int i = left.size() - 1; i >= 0; i--) {
      Budget.current().check();
      for (int j = right.size() - 1; j >= 0; j--) {
        common[i][j] =
            same.test(left.get(i), right.get(j))
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    List<Run<T>> runs = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < left.size() || j < right.size()) {
      boolean kept = i < left.size() && j < right.size() && same.test(left.get(i), right.get(j));
      if (runs.isEmpty() || runs.getLast().isUnchanged() != kept) {
        runs.add(new Run<>(new ArrayList<>(), new ArrayList<>()));
      }
      if (kept) {
        i++;
        j++;
      } else if (j == right.size() || (i < left.size() && common[i + 1][j] >= common[i][j + 1])) {
        runs.getLast().removed().add(left.get(i++));
      } else {
        runs.getLast().added().add(right.get(j++));
      }
    }
    return runs;
  }
}
