package dev.dhalloperator.cli;

import dev.dhalloperator.cli.frame.CommandFacts;
import dev.dhalloperator.testing.compatibility.Fact;
import dev.dhalloperator.testing.compatibility.ReleaseRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedCommandsTest {
  @TempDir Path folder;

  @Test
  void everyReleasedCommandAndOptionStillWorks() throws IOException {
    var facts = new ArrayList<>(CommandFacts.of(Commands.ALL));
    facts.addAll(wordsOffered("there are ", "dhallctl --limit ", "json", "--limit", "unknown=1"));
    facts.addAll(wordsOffered("name one shell: ", "dhallctl completion ", "completion"));

    ReleaseRecord.named("cli.txt", "A script that calls dhallctl this way would now fail.")
        .check(facts);
  }

  /** No option declares these words. dhallctl lists them when it is given none that it knows. */
  private List<Fact> wordsOffered(String lead, String subject, String... wrongCall) {
    String complaint = new Dhallctl(folder).run(wrongCall).failure(2);
    return complaint
        .lines()
        .filter(line -> line.contains(lead))
        .map(line -> line.substring(line.indexOf(lead) + lead.length()))
        .flatMap(words -> Stream.of(words.split(", ", -1)))
        .map(word -> Fact.exists(subject + word))
        .toList();
  }
}
