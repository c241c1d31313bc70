package dev.dhalloperator.manifests.sops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.RenderRequest;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.TreeLimits;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.Sops;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Has the real sops and a key, and renders a config beside a file {@code db.yaml}. */
@Slow
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SopsFixture {
  static final String MANIFESTS =
      "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = ./db.yaml as Text }";

  static final String SECRET =
      """
      apiVersion: v1
      kind: Secret
      metadata:
        name: db
        labels: { tier: gold }
      stringData:
        user: admin
        password: open-sesame
      """;

  private final Renderer renderer = new Renderer(Dhall.standard(), 100);
  Sops sops;
  Sops.Key key;

  /** {@link #SECRET}, encrypted as Flux's guide has it. */
  String encrypted;

  @BeforeAll
  void makeKey(@TempDir Path folder) {
    sops = new Sops(folder);
    key = sops.newKey();
    encrypted = sops.encrypt(key, SECRET, Sops.ONLY_DATA);
  }

  static DecryptionKeys keys(String text) {
    return new DecryptionKeys.Given("Secret keys", () -> Map.of("age.agekey", text));
  }

  Rendering render(String expression, String yaml, DecryptionKeys keys) {
    SourceTree tree = SourceTree.EMPTY.overlay(Map.of("db.yaml", yaml), new TreeLimits(1 << 24, 9));
    return renderer.render(
        new RenderRequest(
            expression, tree, "", Map.of(), Optional.empty(), ImportCache.none(), "a", keys));
  }

  Rendering render(String yaml) {
    return render(MANIFESTS, yaml, keys(key.text()));
  }

  List<Json> bodies(String yaml) {
    return bodies(render(yaml).objects());
  }

  static List<Json> bodies(List<KubernetesObject> objects) {
    return objects.stream().<Json>map(KubernetesObject::body).toList();
  }

  Diagnostic fault(String yaml) {
    return fault(MANIFESTS, yaml, keys(key.text()));
  }

  /** The only fault, which must be one of decryption and quote no secret. */
  Diagnostic fault(String expression, String yaml, DecryptionKeys keys) {
    DhallException thrown =
        catchThrowableOfType(DhallException.class, () -> render(expression, yaml, keys));
    assertThat(thrown).as("a fault").isNotNull();
    assertThat(thrown.diagnostics()).hasSize(1);
    assertThat(thrown.getMessage()).contains("DecryptionError: ");
    assertThat(thrown.getMessage()).doesNotContain("sesame").doesNotContainPattern("KEY-1\\w");
    return thrown.diagnostics().getFirst();
  }
}
