package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.TestRepository;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A checkout that the operator can fetch, and a user who has only the chart's planner role. */
abstract class PlannerFixture extends OperatorFixture {
  @TempDir Path home;
  Path checkout;
  TestRepository repository;
  Path kubeconfig;
  private String url;

  @BeforeEach
  void createCheckoutAndPlanner() throws IOException, InterruptedException {
    checkout = home.resolve("checkout");
    repository = new TestRepository(checkout);
    url = cluster.web().serve(new GitHttpBackend(home)) + "/checkout";
    String role =
        cluster
            .controlPlane()
            .helm(
                "template",
                "test",
                Checkout.resolve("helm").toString(),
                "--show-only=templates/planner-role.yaml",
                "--set=fullnameOverride=test,rbac.aggregate=false",
                "--set=namespaces={" + tenant.namespace() + "}")
            .orThrow();
    tenant.apply(role);
    tenant.addAccount("planner");
    String account = "--serviceaccount=" + tenant.namespace() + ":planner";
    kubectl("create", "rolebinding", "planner", "--role=test-planner", account);
    String planner = "--as=" + tenant.userOf("planner");
    Eventually.until(
        "the planner's role",
        () -> tenant.kubectl("auth", "can-i", "create", "dhallplans", planner).succeeded());
    kubeconfig = cluster.controlPlane().kubeconfigOf(tenant.namespace(), "planner");
  }

  /** A config that reads {@code prod/app.dhall} of the checkout's main branch. */
  Config fromGit(String name) {
    Map<String, Object> git = Map.of("url", url, "ref", Map.of("branch", "main"));
    return config(name)
        .expression("./app.dhall")
        .set("source", Map.of("git", git, "directory", "prod"));
  }

  /** A command in the checkout, with kubectl and a home of its own, and with no kubeconfig. */
  ProcessBuilder command(List<String> words) {
    var command =
        new ProcessBuilder(words)
            .directory(checkout.toFile())
            .redirectOutput(home.resolve("stdout").toFile())
            .redirectError(home.resolve("stderr").toFile());
    Map<String, String> environment = command.environment();
    environment.keySet().removeIf(name -> name.matches("KUBE.*|GIT_.*|XDG_.*|FORCE_COLOR"));
    environment.put("HOME", home.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put(
        "PATH", cluster.controlPlane().binaries() + File.pathSeparator + environment.get("PATH"));
    return command;
  }

  CommandResult run(ProcessBuilder command) throws IOException, InterruptedException {
    return resultOf(command, command.start());
  }

  CommandResult resultOf(ProcessBuilder command, Process process)
      throws IOException, InterruptedException {
    int status = process.waitFor();
    return new CommandResult(
        command.command(),
        status,
        Files.readString(home.resolve("stdout")),
        Files.readString(home.resolve("stderr")));
  }
}
