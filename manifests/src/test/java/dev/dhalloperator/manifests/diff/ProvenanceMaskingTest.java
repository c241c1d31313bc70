package dev.dhalloperator.manifests.diff;

import static dev.dhalloperator.manifests.diff.ObjectDiffTest.object;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProvenanceMaskingTest {
  private static ProvenanceMasking masking(String real, String decoy) {
    return new ProvenanceMasking(
        List.of(Provenance.of(object(real), object(decoy))), new SecretFinder(List.of()));
  }

  @Test
  void followsANamedItemThroughItsList() {
    String rendered = "env: [{name: NEW, value: plain}, {name: KEY, value: %s}]";
    var masking = masking(rendered.formatted("second"), rendered.formatted("decoy"));

    String diff =
        ObjectDiff.between(
            object("env: [{name: KEY, value: first}]"),
            object(rendered.formatted("second")),
            masking);

    assertThat(diff)
        .contains("+    value: plain", "-    value: <hidden, old>", "+    value: <hidden, new>")
        .doesNotContain("first", "second");
  }

  @Test
  void hidesWhatTheServerRespeltOrCopied() {
    var masking =
        masking(
            "spec: {cpu: '0.5', port: 5432, user: topsecret}",
            "spec: {cpu: decoy, port: 1, user: decoy}");
    var answer =
        object("spec: {cpu: 500m, port: 5432, target: 5432, url: x/topsecret, protocol: TCP}");

    assertThat(ObjectDiff.between(null, answer, masking))
        .contains("protocol: TCP")
        .doesNotContain("500m", "5432", "topsecret");
  }

  @Test
  void hidesAKeyInTheDiffAndInTheFields() {
    var masking = masking("data: {a: x, topsecret: z}", "data: {a: x, decoy: z}");
    var before = object("data: {a: w}");
    var after = object("data: {a: x, topsecret: z}");

    assertThat(ObjectDiff.between(before, after, masking))
        .contains("+  a: x", "+  <hidden, new>: <hidden, new>")
        .doesNotContain("topsecret");
    assertThat(ObjectDiff.fields(before, after, masking)).containsExactly("data.a", "data");
  }

  @Test
  void inDoubtHidesWhatGoesAndShowsWhatStays() {
    var live = object("data: {key: former, stays: here}");
    var after = object("data: {key: plain, stays: here}");
    var masking = masking("data: {key: plain}", "data: {key: plain}").doubting(live, after);

    assertThat(ObjectDiff.between(live, after, masking))
        .contains("-  key: <hidden, old>", "+  key: plain", "   stays: here");
  }
}
