package dev.dhalloperator.manifests.sops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.testing.Sops;
import org.junit.jupiter.api.Test;

/** A rendering keeps decrypted values apart from all that it reports. */
class DecryptedSecrecyTest extends SopsFixture {
  private static final String THING =
      """
      apiVersion: example.org/v1
      kind: Thing
      metadata: { name: db }
      data: { pin: 4711, word: abc, ratio: 2.0, flag: true }
      """;

  @Test
  void theRevisionOwesNothingToAValueOfAnyKindOrToItsCiphertext() {
    String other = THING.replace("4711", "12").replace("abc", "z").replace("true", "false");
    Rendering rendering = render(onlyData(THING));

    assertThat(rendering.usesSecrets()).isTrue();
    assertThat(rendering.encrypted().secrets()).containsExactly("4711", "abc", "2", "true");
    assertThat(rendering.revision())
        .isEqualTo(render(onlyData(other)).revision())
        .isEqualTo(render(MANIFESTS, onlyData(other), DecryptionKeys.UNKNOWN).revision())
        .isNotEqualTo(render(onlyData(THING.replace("pin", "code"))).revision());
    assertThat(bodies(rendering.withoutDecrypted().objects()))
        .isEqualTo(bodies(render(onlyData(other)).withoutDecrypted().objects()));
  }

  @Test
  void anEncryptedPatchIsASecretInTheObjectThatItPatches() {
    String patched =
        """
        { apiVersion = "dhall-operator.dev/v1alpha1", kind = "Manifests", patches = %s
        , yaml = "{ apiVersion: example.org/v1, kind: Thing, metadata: { name: db }, data: { open: x } }"
        }
        """
            .formatted(MANIFESTS);

    Rendering rendering = render(patched, onlyData(THING), keys(key.text()));

    assertThat(bodies(rendering.objects()))
        .isEqualTo(bodies(THING.replace("{ pin", "{ open: x, pin")));
    assertThat(ObjectDiff.between(null, rendering.encrypted().masked().getFirst().body()))
        .contains("open: x", "pin: <hidden, new>", "word: <hidden, new>");
  }

  @Test
  void aFaultOfADecryptedValueDoesNotQuoteIt() {
    String waved =
        SECRET.replace("labels: { tier: gold }", "annotations: { dhall-operator.dev/wave: '%s' }");

    assertThat(render(sops.encrypt(key, waved.formatted("-1"))).objects()).hasSize(1);
    assertThatThrownBy(() -> render(sops.encrypt(key, waved.formatted("xq"))))
        .hasMessageContaining("wave")
        .message()
        .doesNotContain("\"xq\"");
  }

  @Test
  void withoutKeysTheValuesAreUnknownAndTheRestIsChecked() {
    Rendering rendering = render(MANIFESTS, encrypted, DecryptionKeys.UNKNOWN);

    assertThat(rendering.encrypted().isUnknown()).isTrue();
    assertThat(bodies(rendering.objects()).toString()).contains("gold").doesNotContain("ENC[");
    assertThatThrownBy(
            () -> render("[ %1$s, %1$s ]".formatted(MANIFESTS), encrypted, DecryptionKeys.UNKNOWN))
        .hasMessageContaining("is rendered twice");
  }

  @Test
  void withoutKeysAnEncryptedNameIsUndecided() {
    assertThatThrownBy(() -> render(MANIFESTS, sops.encrypt(key, SECRET), DecryptionKeys.UNKNOWN))
        .isInstanceOfSatisfying(
            DhallException.class, fault -> assertThat(fault.reason()).isEqualTo(Reason.UNDECIDED));
  }

  @Test
  void keysAreNotReadUnlessADocumentIsEncrypted() {
    var unread =
        new DecryptionKeys.Given(
            "",
            () -> {
              throw new AssertionError("The keys were read.");
            });

    assertThat(render(MANIFESTS, SECRET, unread).usesSecrets()).isFalse();
  }

  private String onlyData(String yaml) {
    return sops.encrypt(key, yaml, Sops.ONLY_DATA);
  }
}
