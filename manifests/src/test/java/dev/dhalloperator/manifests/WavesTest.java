package dev.dhalloperator.manifests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavesTest {
  @ParameterizedTest
  @CsvSource({"-1, -1", "+2, 2", "010, 10", "-999999999, -999999999"})
  void aWaveIsADecimalInteger(String annotation, int wave) {
    assertThat(Waves.of(objectIn(new Json.Text(annotation)))).isEqualTo(wave);
  }

  @Test
  void anObjectThatNamesNoWaveIsInWaveZero() {
    assertThat(Waves.of(objectIn(Json.NULL))).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "first", "1.5", " 1", "0x1", "9999999999", "٣"})
  void anyOtherTextIsARenderError(String annotation) {
    assertRefused(new Json.Text(annotation));
  }

  @Test
  void aNumberWithoutQuotesIsOneToo() {
    assertRefused(new Json.Int(BigInteger.ONE));
  }

  private static void assertRefused(Json wave) {
    assertThatExceptionOfType(DhallException.class)
        .isThrownBy(() -> objectIn(wave))
        .satisfies(
            failure -> {
              assertThat(failure.reason()).isEqualTo(Reason.RENDER_ERROR);
              assertThat(failure.diagnostics().getFirst().render())
                  .contains(Waves.ANNOTATION, "in quotes, such as \"-1\"");
            });
  }

  private static KubernetesObject objectIn(Json wave) {
    Json annotations = new Json.Obj(Map.of(Waves.ANNOTATION, wave));
    Json metadata = new Json.Obj(Map.of("name", new Json.Text("a"), "annotations", annotations));
    return KubernetesObject.of(
        new Json.Obj(
            Map.of(
                "apiVersion", new Json.Text("v1"),
                "kind", new Json.Text("ConfigMap"),
                "metadata", metadata)));
  }
}
