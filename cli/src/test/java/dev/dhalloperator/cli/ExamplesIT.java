package dev.dhalloperator.cli;

import static dev.dhalloperator.cli.Dhallctl.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Each set-up in examples/ renders, and Argo CD's two scripts do what it expects of them. */
class ExamplesIT {
  private static final Path EXAMPLES = Checkout.resolve("examples");

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "demo/shop.yaml, Deployment/web Service/web Deployment/cache Service/cache",
    "kubectl/inline.yaml, Deployment/greeter Service/greeter"
  })
  void anInlineConfigRenders(String file, String objects) {
    var result = new Dhallctl(home).run("render", EXAMPLES.resolve(file).toString());

    assertThat(names(result.documents())).isEqualTo(objects);
  }

  @Test
  void theVendorsYamlIsPatched() {
    String file = EXAMPLES.resolve("vendor/app.dhall").toString();

    List<Json> objects = new Dhallctl(home).run("render", file).documents();

    assertThat(names(objects)).isEqualTo("ServiceAccount/notifier Deployment/notifier");
    assertThat(replicas(objects.reversed())).isEqualTo("2");
  }

  @ParameterizedTest
  @CsvSource({"git/config.yaml", "flux/config.yaml"})
  void aConfigWithASourceRendersTheShopForProduction(String file) {
    String config = EXAMPLES.resolve(file).toString();
    String source = EXAMPLES.resolve("shop").toString();

    List<Json> objects =
        withTheBindingsCached().run("render", "--offline", "--source", source, config).documents();

    assertThat(names(objects)).isEqualTo("Deployment/shop Service/shop");
    assertThat(replicas(objects)).isEqualTo("3");
  }

  @Test
  void theConfigMapHoldsTheFilesThatItsConfigImports() throws IOException {
    var dhallctl = new Dhallctl(home);
    ((Json.Obj) at(example("kubectl/configmap.yaml"), "data"))
        .members()
        .forEach((name, content) -> dhallctl.file("source/" + name, text(content)));
    String config = EXAMPLES.resolve("kubectl/configmap.yaml").toString();

    assertThat(names(dhallctl.run("render", "--source", "source", config).documents()))
        .isEqualTo("ServiceAccount/billing ServiceAccount/search");
  }

  @Test
  void theArgoPluginRendersTheApplicationsPath() throws IOException, InterruptedException {
    withTheBindingsCached();
    Json source = at(example("argocd/application.yaml"), "spec", "source");
    String path = text(at(source, "path"));
    Json generate = at(example("argocd/plugin.yaml"), "spec", "generate");
    var command = new ArrayList<String>();
    for (String part : List.of("command", "args")) {
      ((Json.Array) at(generate, part)).items().forEach(word -> command.add(text(word)));
    }
    var plugin =
        new ProcessBuilder(command)
            .directory(EXAMPLES.resolve("shop").resolve(path).toFile())
            .redirectErrorStream(true);
    Map<String, String> environment = plugin.environment();
    environment.put("ARGOCD_APP_SOURCE_PATH", path);
    environment.put("ARGOCD_APP_SOURCE_REPO_URL", text(at(source, "repoURL")));
    environment.put("XDG_CACHE_HOME", home.resolve(".cache").toString());
    environment.put("PATH", Checkout.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    environment.remove("JAVA_TOOL_OPTIONS");

    Process process = plugin.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(names(parse(output))).isEqualTo("Deployment/shop Service/shop");
    assertThat(replicas(parse(output))).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource({
    "false, 2, True, Applied, Healthy",
    "false, 1, True, Applied, Progressing",
    "false, 2, False, DependencyNotReady, Progressing",
    "false, 2, False, TypeError, Degraded",
    "true, 2, False, Suspended, Suspended"
  })
  void theArgoHealthCheckReadsTheReadyCondition(
      boolean suspend, int observed, String status, String reason, String health)
      throws IOException {
    String conditions =
        "{ conditions = { { type = 'Ready', observedGeneration = %d, status = '%s', reason = '%s' } } }"
            .formatted(observed, status, reason);

    assertThat(argoHealth(suspend, conditions)).isEqualTo(health);
  }

  @Test
  void theArgoHealthCheckWaitsForAFirstStatus() throws IOException {
    assertThat(argoHealth(false, "nil")).isEqualTo("Progressing");
  }

  @Test
  void everyDhallFileIsFormatted() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      Stream<String> sources = files.map(Path::toString).filter(name -> name.endsWith(".dhall"));
      String[] words =
          Stream.concat(Stream.of("format", "--check"), sources).toArray(String[]::new);

      assertThat(new Dhallctl(home).run(words).success()).isEmpty();
    }
  }

  /** The examples name the bindings by their public URL, which no test may reach. */
  private Dhallctl withTheBindingsCached() {
    var dhallctl = new Dhallctl(home);
    Path bindings = SharedData.root().resolve("data/dhall-kubernetes/1.25/package.dhall");
    String pin = dhallctl.run("hash", "--cache", "--file", bindings.toString()).success();
    assertThat(EXAMPLES.resolve("shop/k8s.dhall")).content(UTF_8).contains(pin);
    return dhallctl;
  }

  private static String argoHealth(boolean suspend, String status) throws IOException {
    String key = "resource.customizations.health.dhall-operator.dev_DhallConfig";
    String config =
        "obj = { metadata = { generation = 2 }, spec = { suspend = %s }, status = %s }\n"
            .formatted(suspend, status);
    String script = text(at(example("argocd/health-check.yaml"), "data", key));
    return JsePlatform.standardGlobals().load(config + script).call().get("status").tojstring();
  }

  private static Json example(String file) throws IOException {
    return parse(Files.readString(EXAMPLES.resolve(file))).getFirst();
  }

  private static String names(List<Json> objects) {
    return String.join(
        " ",
        objects.stream()
            .map(object -> text(at(object, "kind")) + "/" + text(at(object, "metadata", "name")))
            .toList());
  }

  private static String replicas(List<Json> objects) {
    return JsonWriter.COMPACT.toText(at(objects.getFirst(), "spec", "replicas"));
  }

  private static Json at(Json value, String... keys) {
    Json found = value;
    for (String key : keys) {
      found = ((Json.Obj) found).members().get(key);
    }
    return found;
  }

  private static String text(Json value) {
    return ((Json.Text) value).value();
  }
}
