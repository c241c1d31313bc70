package dev.dhalloperator.operator.reconcile.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.Quoted;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IgnoreRulesTest {
  private static final ObjectId WEB = new ObjectId("apps", "Deployment", "shop", "web");

  private static List<JsonPointer> pathsUnder(String rules) {
    return IgnoreRules.pathsOf(
        WEB, Quoted.config(1, "'ignore': [" + rules + "]").getSpec().ignore());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          null                                                                     | 1
          {}                                                                       | 1
          {'group': 'apps', 'kind': 'Deployment', 'namespace': 'shop', 'name': 'web'} | 1
          {'group': ''}                                                            | 0
          {'kind': 'deployment'}                                                   | 0
          {'namespace': 'other'}                                                   | 0
          {'kind': 'Deployment', 'name': 'worker'}                                 | 0
          """)
  void aTargetMustAgreeInEveryFieldThatItSets(String target, int paths) {
    assertThat(pathsUnder("{'target': " + target + ", 'paths': ['/spec/replicas']}"))
        .hasSize(paths);
  }

  @Test
  void thePathsOfAllRulesCountAndTheirEscapesAreRead() {
    assertThat(pathsUnder("{'paths': ['/spec/replicas']}, {'paths': ['/metadata/labels/a~1b~0c']}"))
        .map(path -> path.last().getMatchingProperty())
        .containsExactly("replicas", "a/b~c");
  }
}
