package dev.dhalloperator.manifests.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineDiffTest {
  private static final Pattern HEADER = Pattern.compile("@@ -(\\d+),(\\d+) \\+(\\d+),(\\d+) @@");

  @Test
  void theHunksOfRandomEditsLeadFromOneTextToTheOther() {
    var random = new Random(17);
    for (int round = 0; round < 2000; round++) {
      List<String> before =
          random.ints(random.nextInt(60), 0, 12).mapToObj(n -> "line " + n).toList();
      var after = new ArrayList<>(before);
      for (int edits = random.nextInt(6); edits > 0; edits--) {
        if (random.nextBoolean() && !after.isEmpty()) {
          after.remove(random.nextInt(after.size()));
        } else {
          after.add(random.nextInt(after.size() + 1), "line " + random.nextInt(14));
        }
      }
      List<String> hunks = LineDiff.hunks(before, after);
      assertThat(applied(before, hunks)).as("%s", hunks).isEqualTo(after);
    }
  }

  @Test
  void replacesTheMiddleOfLongUnlikeTextsAsOneHunk() {
    List<String> before = longText("old");
    List<String> after = longText("new");

    List<String> hunks = LineDiff.hunks(before, after);

    assertThat(hunks).filteredOn(HEADER.asMatchPredicate()).hasSize(1);
    assertThat(applied(before, hunks)).isEqualTo(after);
  }

  private static List<String> longText(String word) {
    return IntStream.range(0, 20_000)
        .mapToObj(n -> (n % 100 < 10 || n % 100 > 90 ? "same" : word) + n)
        .toList();
  }

  /** Applies hunks as strictly as patch does, and checks every number in their headers. */
  private static List<String> applied(List<String> before, List<String> hunks) {
    var result = new ArrayList<String>();
    int read = 0;
    for (int at = 0; at < hunks.size(); ) {
      Matcher header = HEADER.matcher(hunks.get(at++));
      assertThat(header.matches()).isTrue();
      int start = Math.max(0, Integer.parseInt(header.group(1)) - 1);
      result.addAll(before.subList(read, start));
      read = start;
      int written = result.size();
      assertThat(Math.max(0, Integer.parseInt(header.group(3)) - 1)).isEqualTo(written);
      for (; at < hunks.size() && !hunks.get(at).startsWith("@"); at++) {
        String line = hunks.get(at);
        if (!line.startsWith("+")) {
          assertThat(before.get(read++)).isEqualTo(line.substring(1));
        }
        if (!line.startsWith("-")) {
          result.add(line.substring(1));
        }
      }
      assertThat(read - start).isEqualTo(Integer.parseInt(header.group(2)));
      assertThat(result.size() - written).isEqualTo(Integer.parseInt(header.group(4)));
    }
    result.addAll(before.subList(read, before.size()));
    return result;
  }
}
