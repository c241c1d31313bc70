package dev.dhalloperator.operator.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A config that is sent and read with kubectl, as a user would. */
public record Sample(Tenant tenant, String name) {
  /** A config with an expression that does not type-check. */
  public static final String ILL_TYPED = "{ replicas = 1 + \"two\" }";

  private static final String READY = ".status.conditions[?(@.type==\"Ready\")]";

  /** An expression of empty ConfigMaps with these names. */
  public static String configMaps(String... names) {
    return Arrays.stream(names)
        .map("{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = \"%s\" }"::formatted)
        .collect(Collectors.joining(", ", "[ ", " ]"));
  }

  /** Sends the config with {@code kubectl apply} and the flags given. */
  public CommandResult send(String expression, Map<String, ?> moreSpec, String... flags) {
    var spec = new HashMap<String, Object>(moreSpec);
    spec.put("expression", expression);
    var config =
        Map.of(
            "apiVersion",
            "dhall-operator.dev/v1alpha1",
            "kind",
            "DhallConfig",
            "metadata",
            Map.of("name", name),
            "spec",
            spec);
    var arguments = new ArrayList<>(List.of("apply", "-f", "-"));
    arguments.addAll(List.of(flags));
    return tenant.kubectlWithInput(
        new ObjectMapper().valueToTree(config).toString(), arguments.toArray(String[]::new));
  }

  /** Sends the config as a server-side dry run. */
  public CommandResult tryOut(String expression) {
    return send(expression, Map.of(), "--dry-run=server");
  }

  /** Stores the config. */
  public void apply(String expression) {
    send(expression, Map.of()).orThrow();
  }

  /** The manifest of a DhallPlan of the stored config, under the same name. */
  public String plan() {
    return """
        apiVersion: dhall-operator.dev/v1alpha1
        kind: DhallPlan
        metadata: { name: %1$s }
        spec: { configName: %1$s }
        """
        .formatted(name);
  }

  /** Waits until Ready has this reason for the latest generation. */
  public void await(String reason) {
    String expected = read("{.metadata.generation}") + " " + reason;
    Eventually.holds(
        () ->
            assertThat(
                    read("{%1$s.observedGeneration} {%1$s.reason} {%1$s.message}".formatted(READY)))
                .startsWith(expected + " "));
  }

  /** The message of Ready. */
  public String message() {
    return read("{" + READY + ".message}");
  }

  /** Reads the config through a JSONPath template. */
  public String read(String template) {
    return tenant.kubectl("get", "dhall", name, "-o=jsonpath=" + template).orThrow();
  }

  /** The UID of each ConfigMap in the namespace, by name. */
  public Map<String, String> configMapUids() {
    return tenant
        .kubectl(
            "get", "configmaps", "--no-headers", "-o=custom-columns=:.metadata.name,:.metadata.uid")
        .orThrow()
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.split(" +", 2))
        .collect(Collectors.toMap(row -> row[0], row -> row[1]));
  }
}
