package dev.dhalloperator.manifests.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.ValuePath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlCommentsTest {
  private static final byte[] FILE =
      """
      # A heading, which belongs to no key.

      ## Two lines
      ## above.
      above: 1
      beside: "a # b" # Beside.
      quoted: 'it''s # none'
      empty: {}
      # an: example

      list: []
        # - deeper
      # About next.
      next: ""
      # or this
      # -- As helm-docs has it.
      documented: 1
      parent:
        # About child.
        child: |
          text
          # in a script
        # About last.
        last: 1
        # left: over
      flow: { inner: 1 } # About flow.
      """
          .getBytes(UTF_8);

  @ParameterizedTest
  @CsvSource({
    "above, Two lines|above.",
    "beside, Beside.",
    "quoted, ''",
    "empty, an: example",
    "list, - deeper",
    "next, About next.|or this",
    "documented, As helm-docs has it.",
    "parent, ''",
    "parent.child, About child.",
    "parent.last, About last.",
    "flow, About flow.",
    "flow.inner, ''"
  })
  void aKeyHasTheCommentsThatAReaderWouldGiveIt(String keys, String expected) {
    var path = ValuePath.ROOT;
    for (var key : keys.split("\\.", -1)) {
      path = path.field(key);
    }
    var place = YamlReader.KUBECTL.read("file", FILE).getFirst().place(path);

    assertThat(new YamlComments("file", FILE).of(place)).isEqualTo(expected.replace('|', '\n'));
  }
}
