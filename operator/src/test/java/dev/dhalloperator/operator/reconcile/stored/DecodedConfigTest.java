package dev.dhalloperator.operator.reconcile.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.InventoryEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodedConfigTest {
  private static final String ENTRY =
      "{'version': 'v1', 'kind': 'ConfigMap', 'namespace': 'a', 'name': 'kept'}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'mode': 'hunter2'      | spec.mode
          'interval': 'hunter2'  | spec.interval
          'env': 'hunter2'       | spec.env
          """)
  void anUnreadableSpecNamesTheFieldAndNotItsValue(String member, String field) {
    DecodedConfig decoded =
        DecodedConfig.of(
            Quoted.object("{'metadata': {}, 'spec': {'expression': '1', " + member + "}}"));
    assertThat(decoded.unreadable().orElseThrow().outcome().message())
        .contains(field)
        .doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'conditions': 7", "'conditions': [{}]", "'observedGeneration': 'x'"})
  void theInventoryOutlastsAStatusThatIsOtherwiseUnreadable(String member) {
    DhallConfigStatus status =
        DecodedConfig.statusOf(
            Quoted.object("{'status': {" + member + ", 'inventory': [" + ENTRY + ", {}]}}"));
    assertThat(status.inventory()).map(InventoryEntry::name).containsExactly("kept");
    assertThat(status.observedGeneration()).isEqualTo(-1);
  }
}
