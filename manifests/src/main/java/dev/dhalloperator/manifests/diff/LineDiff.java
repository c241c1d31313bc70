package dev.dhalloperator.manifests.diff;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** The hunks of a unified diff, found in time that is linear in the number of lines. */
final class LineDiff {
  private static final int CONTEXT = 3;
  private static final int FILE_HEADER_LINES = 2;

  /** The shortest diff of two unlike texts takes quadratic time, and a tenant chooses the texts. */
  private static final long COMPARISONS_PER_LINE = 500;

  private LineDiff() {}

  static List<String> hunks(List<String> before, List<String> after) {
    if (before.equals(after)) {
      return List.of();
    }
    if (before.isEmpty() || after.isEmpty()) {
      return whole(before, after);
    }
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff("", "", before, patch(before, after), CONTEXT);
    return removalsFirst(diff.subList(FILE_HEADER_LINES, diff.size()));
  }

  /** The library mixes the two in a run of changed lines, and readers expect the old ones first. */
  private static List<String> removalsFirst(List<String> hunks) {
    var ordered = new ArrayList<String>();
    var added = new ArrayList<String>();
    for (String line : hunks) {
      if (line.startsWith("+")) {
        added.add(line);
        continue;
      }
      if (!line.startsWith("-")) {
        ordered.addAll(added);
        added.clear();
      }
      ordered.add(line);
    }
    ordered.addAll(added);
    return ordered;
  }

  /** An absent side starts at line 0, which the library does not write for a deletion. */
  private static List<String> whole(List<String> before, List<String> after) {
    var lines = new ArrayList<String>();
    lines.add("@@ -%s +%s @@".formatted(range(before), range(after)));
    before.forEach(line -> lines.add("-" + line));
    after.forEach(line -> lines.add("+" + line));
    return lines;
  }

  private static String range(List<String> lines) {
    return lines.isEmpty() ? "0,0" : "1," + lines.size();
  }

  private static Patch<String> patch(List<String> before, List<String> after) {
    var equality = new RationedEquality(COMPARISONS_PER_LINE * (before.size() + after.size()));
    try {
      return DiffUtils.diff(before, after, new MyersDiffWithLinearSpace<>(equality));
    } catch (Exhausted e) {
      return oneReplacement(before, after);
    }
  }

  /** Replaces all between the common start and the common end. */
  private static Patch<String> oneReplacement(List<String> before, List<String> after) {
    int start = 0;
    int oldEnd = before.size();
    int newEnd = after.size();
    while (start < Math.min(oldEnd, newEnd) && before.get(start).equals(after.get(start))) {
      start++;
    }
    while (start < Math.min(oldEnd, newEnd)
        && before.get(oldEnd - 1).equals(after.get(newEnd - 1))) {
      oldEnd--;
      newEnd--;
    }
    var patch = new Patch<String>();
    patch.addDelta(
        new ChangeDelta<>(
            new Chunk<>(start, before.subList(start, oldEnd)),
            new Chunk<>(start, after.subList(start, newEnd))));
    return patch;
  }

  private static final class RationedEquality implements BiPredicate<String, String> {
    private long left;

    RationedEquality(long comparisons) {
      left = comparisons;
    }

    @Override
    public boolean test(String one, String other) {
      if (left-- == 0) {
        throw new Exhausted();
      }
      return one.equals(other);
    }
  }

  private static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }
}
