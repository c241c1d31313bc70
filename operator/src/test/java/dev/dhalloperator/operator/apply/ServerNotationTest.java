package dev.dhalloperator.operator.apply;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.ValuePath;
import org.junit.jupiter.api.Test;

class ServerNotationTest {
  private static final ValuePath LABEL =
      ValuePath.ROOT.field("items").item(2).field("labels").field("example.com/tier");

  @Test
  void bracketsAKeyThatCouldNotBeAField() {
    assertThat(ServerNotation.field(LABEL)).isEqualTo("items[2].labels[example.com/tier]");
    assertThat(ServerNotation.field(ValuePath.ROOT.field("data").field("80"))).isEqualTo("data.80");
  }

  @Test
  void escapesTheSlashOfAKeyInAPointer() {
    assertThat(ServerNotation.pointer(LABEL)).hasToString("/items/2/labels/example.com~1tier");
  }
}
