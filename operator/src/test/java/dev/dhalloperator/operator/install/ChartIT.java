package dev.dhalloperator.operator.install;

import static dev.dhalloperator.operator.runtime.Sample.configMaps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dhalloperator.operator.runtime.Sample;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The chart under the real helm, in a cluster that has never seen the CRD. */
class ChartIT {
  private static final String CHART = Checkout.resolve("helm").toString();
  private static final String PLANS = "dhallplans";
  private static final String NAME = "dhall-operator";
  private static final String HOME = "operators";
  private static final String BUILT_IN_OPTIONS =
      "--set=shards={blue},networkPolicy.enabled=true,monitoring.dashboard=true,logs.format=text"
          + ",networkPolicy.egress[0].ports[0].port=443,networkPolicy.metricsFrom[0].podSelector.matchLabels.a=b"
          + ",cache.volume.persistentVolumeClaim.claimName=cache,nodeSelector.pool=a,podLabels.team=a"
          + ",network.proxy.url=http://proxy.example:3128,network.proxy.secretName=login"
          + ",network.proxy.noProxy={.corp.example,10.0.0.0/8},network.ca.configMapName=corp"
          + ",extraVolumes[0].name=more,extraVolumes[0].secret.secretName=more"
          + ",extraVolumeMounts[0].name=more,extraVolumeMounts[0].mountPath=/more";

  private static final TestCluster cluster = new TestCluster(Path.of("target/testenv/chart"));

  @AfterAll
  static void stopCluster() {
    cluster.close();
  }

  @Test
  void itLintsWithDefaultsAndWithEveryOption() {
    helm("lint", "--strict", CHART).orThrow();
    String others =
        "--set=namespaces={a,b},webhook.certManager.enabled=true,monitoring.alerts=true"
            + ",monitoring.serviceMonitor=true";
    helm("lint", "--strict", CHART, BUILT_IN_OPTIONS, others).orThrow();

    assertThat(render(others))
        .extracting(HasMetadata::getKind)
        .contains("Certificate", "Issuer", "ServiceMonitor", "PrometheusRule")
        .doesNotContain("Secret", "ClusterRoleBinding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replica=3",
        "shards={Blue}",
        "webhook.failurePolicy=Deny",
        "webhook.port=443",
        "network.proxy.url=socks5://proxy.example",
        "network.ca.pem=ca.crt",
        "network.ca.pem=-----BEGIN CERTIFICATE-----,network.ca.configMapName=both"
      })
  void aMistakenValueIsRefused(String value) {
    assertThat(helm("template", CHART, "--set=" + value).stderr()).contains("schema");
  }

  @Test
  void aUsersVariableReplacesTheChartsAndStaysText() {
    String text = "a: \"b\"\n{{ c }} # d";
    Container container =
        podIn(render("--set=env[0].name=DHALL_NAME", "--set-literal=env[0].value=" + text))
            .getSpec()
            .getContainers()
            .getFirst();

    assertThat(container.getEnv())
        .filteredOn(variable -> variable.getName().equals("DHALL_NAME"))
        .extracting(EnvVar::getValue)
        .containsExactly(text);
  }

  @Test
  void theProxyAndTheVolumesReachTheContainer() {
    Container container = podIn(render(BUILT_IN_OPTIONS)).getSpec().getContainers().getFirst();

    assertThat(container.getEnv())
        .filteredOn(variable -> variable.getName().startsWith("DHALL_NETWORK_"))
        .map(
            variable ->
                variable.getName().substring("DHALL_NETWORK_".length())
                    + "="
                    + (variable.getValueFrom() == null
                        ? variable.getValue()
                        : variable.getValueFrom().getSecretKeyRef().getKey()))
        .containsExactlyInAnyOrder(
            "PROXY=http://proxy.example:3128",
            "PROXY_USERNAME=username",
            "PROXY_PASSWORD=password",
            "NO_PROXY=.corp.example,10.0.0.0/8",
            "CA_FILE=/etc/dhall-operator/ca/ca.crt");
    assertThat(container.getVolumeMounts())
        .map(VolumeMount::getMountPath)
        .contains("/etc/dhall-operator/ca", "/more");
  }

  @Test
  void anAuthorityGivenAsTextIsStoredAndAChangeToItReplacesThePods() {
    String pem = "# a: \"b\"\n-----BEGIN CERTIFICATE-----\n";
    List<HasMetadata> objects = render("--set-literal=network.ca.pem=" + pem);
    List<HasMetadata> changed = render("--set-literal=network.ca.pem=" + pem + "more");

    assertThat(objects)
        .filteredOn(object -> object.getMetadata().getName().equals(NAME + "-ca"))
        .map(object -> ((ConfigMap) object).getData())
        .containsExactly(Map.of("ca.crt", pem));
    assertThat(podIn(objects).getSpec().getVolumes().getLast().getConfigMap().getName())
        .isEqualTo(NAME + "-ca");
    assertThat(podIn(objects)).isNotEqualTo(podIn(changed));
  }

  @Test
  void aConfinedInstallCanDoWithoutAnyClusterWideObjectAndStillHasThePlannersRole() {
    List<HasMetadata> objects =
        render(
            "--set=namespaces={a,b},crds.install=false,rbac.aggregate=false,webhook.enabled=false");

    assertThat(objects).allMatch(object -> object.getMetadata().getNamespace() != null);
    assertThat(objects)
        .filteredOn(object -> object.getMetadata().getName().equals(NAME + "-planner"))
        .extracting(role -> role.getMetadata().getNamespace())
        .containsExactly("a", "b");
  }

  /** As after {@code helm upgrade --reuse-values} from a chart that lacked them. */
  @Test
  void itRendersTheSameWithoutItsNewerValues() {
    assertThat(render("--set=network=null,extraVolumes=null,extraVolumeMounts=null"))
        .isEqualTo(render());
  }

  @Test
  void installUpgradeAndUninstallLeaveUsersConfigsAndWorkloadsInPlace() {
    assumeTrue(OS.LINUX.isCurrentOs(), "only Linux answers on all of 127.0.0.0/8");
    cluster.kubectl("create", "namespace", HOME).orThrow();
    cluster
        .kubectl("label", "namespace", HOME, "pod-security.kubernetes.io/enforce=restricted")
        .orThrow();
    helm("install", NAME, CHART, "-n", HOME).orThrow();
    assertPodIsAdmitted(NAME);

    Tenant tenant = cluster.newTenant("team");
    var config = new Sample(tenant, "app");
    try (OperatorProcess operator = runAsItsPodWould()) {
      Eventually.holds(
          () -> assertThat(config.tryOut(Sample.ILL_TYPED).stderr()).contains("denied"));
      config.apply(configMaps("a"));
      config.await("Applied");
      assertAggregatedRoles(tenant);
      assertPlannerPlansAndCannotApply(tenant);

      String bundle = trustBundle();
      helm("upgrade", NAME, CHART, "-n", HOME, BUILT_IN_OPTIONS).orThrow();
      assertPodIsAdmitted(NAME + "-blue");
      assertThat(trustBundle()).isNotEmpty().isEqualTo(bundle);
      assertThat(helm("get", "manifest", NAME, "-n", HOME).orThrow())
          .contains("kind: CustomResourceDefinition");
      config.apply(configMaps("a", "b"));
      config.await("Applied");
      assertFluxIsClosedToImports(tenant);

      // As the manual says to replace the key. A start restores it sooner than the next check.
      cluster.kubectl("delete", "secret", NAME + "-webhook", "-n", HOME).orThrow();
      operator.restart();
      cluster.kubectl("get", "secret", NAME + "-webhook", "-n", HOME).orThrow();
    }
    Map<String, String> workloads = config.configMapUids();

    helm("uninstall", NAME, "-n", HOME).orThrow();

    assertThat(config.read("{.metadata.name}{.metadata.deletionTimestamp}")).isEqualTo("app");
    assertThat(config.configMapUids()).hasSize(2).isEqualTo(workloads);
    String kinds = "deployments,secrets,services,clusterroles,validatingwebhookconfigurations";
    assertThat(cluster.kubectl("get", kinds, "-n", HOME, "-o=name").orThrow()).doesNotContain(NAME);

    // Neither the CRD that was left behind nor a Secret that is not Helm's is an obstacle.
    cluster.kubectl("create", "secret", "generic", NAME + "-webhook", "-n", HOME).orThrow();
    helm("install", NAME, CHART, "-n", HOME).orThrow();
    assertOrphaningWaitsForTheOperator(config);
    helm("upgrade", NAME, CHART, "-n", HOME, "--set=webhook.enabled=false").orThrow();
    helm("install", "second", CHART, "-n", HOME, "--set=namespaces={default}").orThrow();
  }

  /** The scheme alone refuses it, so no name is looked up and nothing is connected to. */
  private static void assertFluxIsClosedToImports(Tenant tenant) {
    String url =
        "http://source-controller.flux-system.svc.cluster.local./gitrepository/a/b/latest.tar.gz";
    assertThat(
            new Sample(tenant, "thief")
                .tryOut(url + " sha256:" + "0".repeat(64) + " as Bytes")
                .stderr())
        .contains("ImportRefused");
  }

  /** With no operator running, the garbage collector may not take off the one sign of it. */
  private static void assertOrphaningWaitsForTheOperator(Sample config) {
    Tenant tenant = config.tenant();
    Map<String, String> workloads = config.configMapUids();
    tenant.kubectl("delete", "dhall/app", "--cascade=orphan", "--wait=false").orThrow();
    String withoutOrphan = "{\"metadata\": {\"finalizers\": [\"dhall-operator.dev/finalizer\"]}}";
    assertThat(tenant.kubectl("patch", "dhall/app", "--type=merge", "-p", withoutOrphan).stderr())
        .contains("the finalizer orphan stays");

    try (OperatorProcess _ = runAsItsPodWould()) {
      tenant.kubectl("wait", "--for=delete", "dhall/app", "--timeout=90s").orThrow();
    }
    assertThat(config.configMapUids()).isEqualTo(workloads);
  }

  /** No pod runs here, so the process takes the pod's account, variables and Service address. */
  private static OperatorProcess runAsItsPodWould() {
    PodSpec pod = podOf(NAME);
    var settings = new HashMap<String, String>();
    pod.getContainers()
        .getFirst()
        .getEnv()
        .forEach(each -> settings.put(each.getName(), each.getValue()));
    settings.remove("DHALL_CACHE_DIRECTORY");
    var service =
        cluster.client().services().inNamespace(HOME).withName(NAME + "-webhook").require();
    settings.put("QUARKUS_HTTP_HOST", service.getSpec().getClusterIP());
    Path account = cluster.controlPlane().kubeconfigOf(HOME, pod.getServiceAccountName());
    return new OperatorProcess(cluster.controlPlane(), account, settings);
  }

  private static void assertPodIsAdmitted(String deployment) {
    var pod =
        new PodBuilder()
            .withNewMetadata()
            .withName("probe")
            .endMetadata()
            .withSpec(podOf(deployment));
    assertThat(cluster.client().resource(pod.build()).inNamespace(HOME).dryRun().create())
        .isNotNull();
  }

  private static void assertAggregatedRoles(Tenant tenant) {
    tenant.addAccount("viewer", "view");
    tenant.addAccount("editor", "edit");
    Eventually.until("the roles to be aggregated", () -> may(tenant, "default", "create", "dhall"));
    Eventually.until("the roles to be aggregated", () -> may(tenant, "default", "list", "dhall"));
    assertThat(may(tenant, "viewer", "list", "dhall")).isTrue();
    assertThat(may(tenant, "viewer", "create", "dhall")).isFalse();
    assertThat(may(tenant, "editor", "create", "dhall")).isTrue();
    assertThat(may(tenant, "default", "patch", "dhall", "--subresource=status")).isFalse();
    Eventually.until("the roles to be aggregated", () -> may(tenant, "editor", "create", PLANS));
    assertThat(may(tenant, "viewer", "get", PLANS)).isFalse();
    assertThat(may(tenant, "default", "patch", PLANS, "--subresource=status")).isFalse();
  }

  private static void assertPlannerPlansAndCannotApply(Tenant tenant) {
    tenant.addAccount("pipeline");
    String account = "--serviceaccount=" + tenant.namespace() + ":pipeline";
    tenant
        .kubectl("create", "rolebinding", "plan", "--clusterrole=" + NAME + "-planner", account)
        .orThrow();
    Eventually.until("the planner's role", () -> may(tenant, "pipeline", "create", PLANS));
    String as = "--as=" + tenant.userOf("pipeline");
    String plan = new Sample(tenant, "app").plan();

    tenant.kubectlWithInput(plan, "create", "-f", "-", as).orThrow();
    tenant.kubectl("wait", "--for=condition=Ready", "dhallplan/app", as).orThrow();
    tenant.kubectl("delete", "dhallplan/app", as).orThrow();

    assertThat(may(tenant, "pipeline", "get", "dhall")).isTrue();
    assertThat(may(tenant, "pipeline", "patch", "dhall")).isFalse();
    assertThat(may(tenant, "pipeline", "create", "dhall")).isFalse();
    assertThat(may(tenant, "pipeline", "get", "configmaps")).isFalse();
  }

  private static boolean may(Tenant tenant, String account, String... request) {
    var arguments =
        Stream.concat(
            Stream.of("auth", "can-i", "--as=" + tenant.userOf(account)), Stream.of(request));
    return tenant.kubectl(arguments.toArray(String[]::new)).succeeded();
  }

  private static PodSpec podOf(String deployment) {
    var deployments = cluster.client().apps().deployments().inNamespace(HOME);
    return deployments.withName(deployment).require().getSpec().getTemplate().getSpec();
  }

  private static PodTemplateSpec podIn(List<HasMetadata> objects) {
    return objects.stream()
        .filter(Deployment.class::isInstance)
        .map(found -> ((Deployment) found).getSpec().getTemplate())
        .findFirst()
        .orElseThrow();
  }

  private static String trustBundle() {
    String bundle = "-o=jsonpath={.webhooks[0].clientConfig.caBundle}";
    return cluster.kubectl("get", "validatingwebhookconfiguration", NAME, bundle).orThrow();
  }

  private static List<HasMetadata> render(String... flags) {
    var arguments = Stream.concat(Stream.of("template", NAME, CHART), Stream.of(flags));
    return cluster.client().resourceList(helm(arguments.toArray(String[]::new)).orThrow()).items();
  }

  private static CommandResult helm(String... arguments) {
    return cluster.controlPlane().helm(arguments);
  }
}
