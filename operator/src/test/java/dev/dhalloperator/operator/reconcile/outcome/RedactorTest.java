package dev.dhalloperator.operator.reconcile.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.apply.Manifest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedactorTest {
  private static final ObjectId SECRET = new ObjectId("", "Secret", "shop", "keys");
  private static final ObjectId SERVICE = new ObjectId("", "Service", "shop", "web");

  private static Redactor ofInput(String secret) {
    return new Redactor(List.of(secret.getBytes(UTF_8)), List.of());
  }

  @Test
  void aSecretIsHiddenPlainAndInBase64() {
    assertThat(ofInput("hunter22").withoutSecrets("a hunter22 b aHVudGVyMjI= c"))
        .isEqualTo("a <hidden> b <hidden>= c");
  }

  @Test
  void eachLineOfASecretAndEachTextInItIsHiddenAlone() {
    Redactor redactor = ofInput("{ user = \"root-user\"\n, word = \"open-sesame\" }\nsecond line");
    assertThat(redactor.withoutSecrets("open-sesame, root-user, second line"))
        .isEqualTo("<hidden>, <hidden>, <hidden>");
  }

  @Test
  void aSecretInsideAnotherLeavesNoPieceOfTheLongerOne() {
    Redactor both = Redactor.of(List.of(ofInput("sesame"), ofInput("open-sesame-now")));
    assertThat(both.withoutSecrets("open-sesame-now")).isEqualTo("<hidden>");
  }

  @Test
  void aShortSecretIsNotGivenAwayByHidingItInsideAWord() {
    assertThat(ofInput("port").withoutSecrets("spec.ports")).isEqualTo("spec.ports");
  }

  @Test
  void theValuesOfARenderedSecretAreKnownToo() {
    var manifest =
        new Manifest(
            SECRET,
            "v1",
            Quoted.bytes("{'data': {'a': 'aHVudGVyMjI='}, 'stringData': {'b': 'open-sesame'}}"));
    assertThat(new Redactor(List.of(), List.of(manifest)).withoutSecrets("hunter22 open-sesame"))
        .isEqualTo("<hidden> <hidden>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Invalid value: "22RETNUH": too long         | Invalid value: <hidden>: too long
          Invalid value: "a \\" b": too long          | Invalid value: <hidden>: too long
          Invalid value: 70000: out of range          | Invalid value: <hidden>: out of range
          Invalid value: {"a":[1,2]}: not allowed     | Invalid value: <hidden>: not allowed
          expected a string, got &value{Value:12345}  | expected a string
          .ports[port=5432,protocol="TCP"]: twice     | .ports[port=<hidden>,protocol=<hidden>]: twice
          Service "web" in "shop" has "other"         | Service "web" in "shop" has <hidden>
          """)
  void onceASecretWentInTheServerMayQuoteNoValue(String said, String shown) {
    assertThat(ofInput("hunter22").serverText(SERVICE, said)).isEqualTo(shown);
  }

  @Test
  void withoutSecretsOnlyASecretsOwnValuesAreHidden() {
    String said = "Invalid value: \"x\": too long";
    assertThat(Redactor.NONE.serverText(SERVICE, said)).isEqualTo(said);
    assertThat(Redactor.NONE.serverText(SECRET, said))
        .isEqualTo("Invalid value: <hidden>: too long");
  }
}
