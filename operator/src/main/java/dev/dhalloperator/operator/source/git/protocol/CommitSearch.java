package dev.dhalloperator.operator.source.git.protocol;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Finds the shortest way to a commit, on a server that gives out only the tips of its refs and what
 * lies behind them. It deepens in steps, and downloads nothing.
 */
final class CommitSearch {
  /** Short of the depth that git takes for "everything", where it no longer walks the history. */
  private static final int DEEPEST = 1 << 30;

  private final FetchProtocol server;
  private final ObjectId commit;

  private interface Question {
    boolean holdsFor(int number) throws IOException;
  }

  CommitSearch(FetchProtocol server, ObjectId commit) {
    this.server = server;
    this.commit = commit;
  }

  /** One tip and the least depth that includes the commit, or nothing if no tip leads to it. */
  Optional<PackRequest> from(List<ObjectId> tips) throws IOException {
    if (tips.isEmpty() || !server.reaches(tips, DEEPEST, commit)) {
      return Optional.empty();
    }
    int enough = 2;
    while (enough < DEEPEST && !server.reaches(tips, enough, commit)) {
      enough *= 2;
    }
    int depth = least(enough / 2, enough, steps -> server.reaches(tips, steps, commit));
    int count =
        least(0, tips.size(), first -> server.reaches(tips.subList(0, first), depth, commit));
    return Optional.of(
        new PackRequest(List.of(tips.get(count - 1)), depth, PackRequest.Filter.NOTHING));
  }

  /**
   * The least number for which a question holds, between one that is too small and one that is not.
   */
  private static int least(int tooSmall, int enough, Question question) throws IOException {
    int low = tooSmall;
    int high = enough;
    while (high - low > 1) {
      int middle = low + (high - low) / 2;
      if (question.holdsFor(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
