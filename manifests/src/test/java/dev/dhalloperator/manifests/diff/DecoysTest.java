package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.EnvironmentValue;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecoysTest {
  @Test
  void dataKeepsItsTypeAndNoLiteral() {
    String secret =
        """
        { user = "ad\\"min$", `pass word`.now = Some "hunter2", port = 5432, one = 1
        , shift = -7, rate = 0.25, tls = True, hosts = [] : List Text, spare = None Natural }
        """;

    String decoy = Decoys.of(secret);

    assertThat(decoy.replaceAll("decoy\\w{8}", "D"))
        .isEqualTo(
            """
            { user = "D", `pass word`.now = Some "D", port = 1, one = 2
            , shift = -1, rate = 1.0, tls = False, hosts = [] : List Text, spare = None Natural }
            """);
    Dhall dhall = Dhall.builder().build();
    assertThat(dhall.evaluate("decoy", decoy).type().toString())
        .isEqualTo(dhall.evaluate("secret", secret).type().toString());
  }

  @Test
  void aConstantDecoyTellsOnlyTheType() {
    Function<String, String> decoy =
        secret -> {
          var decoys = Decoys.constantIn(Map.of("A", EnvironmentValue.secret(secret)));
          return new String(decoys.get("A").content().orElseThrow(), UTF_8);
        };

    assertThat(Stream.of("hunter2", "", "aHVudGVyMg==", "hunter.2").map(decoy))
        .containsOnly("decoy");
    assertThat(
            Stream.of("{ a = \"x\", b = True, c = +1 }", "{ a = \"\", b = False, c = -72 }")
                .map(decoy))
        .containsOnly("{ a = \"decoy\", b = True, c = +1 }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hunter2",
        "{}",
        "user:",
        "{ a = \"x\", b = ''\n  kept\n  '' }",
        "{ a = \"x\", b = \"${\"kept\"}\" }",
        "{ a = \"x\", b = < Kept | Other >.Kept }",
        "{ a = \"x\", b = 0xAB }",
        "{ a = \"x\", b = 2026-01-01 }",
        "{ a = \"x\" {- \" -}, b = \"kept\" }"
      })
  void anythingElseBecomesOneWord(String secret) {
    assertThat(Decoys.of(secret)).matches("decoy[0-9a-f]{8}");
  }
}
