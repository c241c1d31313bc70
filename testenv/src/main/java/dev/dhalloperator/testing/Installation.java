package dev.dhalloperator.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The CRD and the Helm chart's account and roles, in a control plane. The operator runs with these
 * rights, so a right that the chart lacks fails the tests.
 */
public final class Installation {
  /** The namespace, release name and service account of the usual installation. */
  public static final String DEFAULT_NAME = "dhall-operator";

  private final ControlPlane controlPlane;
  private final Path kubeconfig;

  /**
   * Installs the chart's rights under a name, which is also the release's namespace and account.
   *
   * @param values chart values, each as for {@code helm --set}
   */
  public Installation(ControlPlane controlPlane, String name, String... values) {
    this.controlPlane = controlPlane;
    String crds = Checkout.resolve("crds").toString();
    controlPlane.kubectl("apply", "--server-side", "--force-conflicts", "-f", crds).orThrow();
    controlPlane.kubectl("create", "namespace", name).orThrow();
    controlPlane.kubectlWithInput(rights(name, values), "apply", "-f", "-").orThrow();
    allowRegisteringWebhook(name);
    // `kubectl wait` fails on a CRD that has no conditions yet.
    Eventually.holds(
        () -> controlPlane.kubectl("wait", "--for=condition=Established", "-f", crds).orThrow());
    kubeconfig = controlPlane.kubeconfigOf(name, name);
  }

  /** The operator's credentials. */
  public Path kubeconfig() {
    return kubeconfig;
  }

  /** Starts the packaged operator with these environment variables, and waits until it is ready. */
  public OperatorProcess startOperator(Map<String, String> settings) {
    return new OperatorProcess(controlPlane, kubeconfig, settings);
  }

  /** The chart creates the webhook's configuration. Outside a cluster the operator does. */
  private void allowRegisteringWebhook(String name) {
    String role = name + "-registration";
    controlPlane
        .kubectl(
            "create",
            "clusterrole",
            role,
            "--verb=create",
            "--resource=validatingwebhookconfigurations",
            "--resource-name=" + name)
        .orThrow();
    controlPlane
        .kubectl(
            "create",
            "clusterrolebinding",
            role,
            "--clusterrole=" + role,
            "--serviceaccount=" + name + ":" + name)
        .orThrow();
  }

  private String rights(String name, String... values) {
    var arguments =
        new ArrayList<>(List.of("template", name, Checkout.resolve("helm").toString(), "-n", name));
    arguments.add("--show-only=templates/rbac.yaml");
    arguments.add("--set=fullnameOverride=" + name);
    for (String value : values) {
      arguments.add("--set=" + value);
    }
    return controlPlane.helm(arguments.toArray(String[]::new)).orThrow();
  }
}
