package dev.dhalloperator.manifests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Renders configs in the namespace {@code team-a}, beside a file {@code v.yaml}. */
final class ManifestsFixture {
  /** On one line, so that an expression's own lines count from 2. */
  private static final String PRELUDE =
      """
      let null = \\(JSON : Type) -> \\(json : { array : List JSON -> JSON, bool : Bool -> JSON, \
      double : Double -> JSON, integer : Integer -> JSON, null : JSON, string : Text -> JSON, \
      object : List { mapKey : Text, mapValue : JSON } -> JSON }) -> json.null \
      let of = \\(yaml : Text) -> { apiVersion = "dhall-operator.dev/v1alpha1", kind = "Manifests", yaml } \
      let vendor = of (./v.yaml as Text) \
      let map = \\(name : Text) -> { apiVersion = "v1", kind = "ConfigMap", metadata.name = name } in
      """;

  final Map<String, String> files = new HashMap<>(Map.of("v.yaml", ""));
  final Map<String, EnvironmentValue> environment = new HashMap<>();
  Limits limits = Limits.defaults();
  int mostObjects = 20;

  ManifestsFixture yaml(String text) {
    files.put("v.yaml", text);
    return this;
  }

  List<KubernetesObject> objects(String expression) {
    return renderer().render(request(expression)).objects();
  }

  List<Json> bodies(String expression) {
    return objects(expression).stream().<Json>map(KubernetesObject::body).toList();
  }

  /** The only fault of an expression. */
  Diagnostic fault(String expression) {
    DhallException thrown = catchThrowableOfType(DhallException.class, () -> objects(expression));
    assertThat(thrown).as("a fault").isNotNull();
    assertThat(thrown.diagnostics()).hasSize(1);
    return thrown.diagnostics().getFirst();
  }

  PartPlace locate(String expression, ObjectPart part) {
    RenderRequest request = request(expression);
    String revision = renderer().render(request).revision();
    return Optional.ofNullable(renderer().locate(request, revision, List.of(part)).get(part))
        .orElseThrow();
  }

  static Json data(String yaml) {
    return YamlReader.KUBECTL.read("", yaml.getBytes(StandardCharsets.UTF_8)).getFirst().value();
  }

  private Renderer renderer() {
    ImportPolicy policy = ImportPolicy.untrusted().withOffline(true);
    return new Renderer(Dhall.builder().importPolicy(policy).limits(limits).build(), mostObjects);
  }

  private RenderRequest request(String expression) {
    return new RenderRequest(
        PRELUDE + expression,
        SourceTree.EMPTY.overlay(files, new TreeLimits(1 << 24, 10)),
        "",
        environment,
        Optional.empty(),
        ImportCache.none(),
        "team-a");
  }
}
