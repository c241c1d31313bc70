package dev.dhalloperator.cli.cluster;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where kubectl would connect. This is asked first, and without a connection, because a kubectl
 * that has no context sends its request to whatever listens on localhost:8080.
 *
 * @param cluster how messages name the cluster
 * @param namespace empty where only kubectl knows it
 */
record KubeContext(String cluster, Optional<String> namespace) {
  private static final String POD_TOKEN = "/var/run/secrets/kubernetes.io/serviceaccount/token";

  static KubeContext find(Invocation call, Kubectl kubectl, Deadline deadline) {
    Optional<String> file = call.value(ClusterOptions.KUBECONFIG);
    if (file.isPresent() && !Files.exists(call.path(file.get()))) {
      throw missing("there is no kubeconfig " + file.get(), "Check the path after --kubeconfig.");
    }
    Kubectl.Answer answer =
        kubectl.run(List.of("config", "view", "--output=json"), new byte[0], deadline);
    if (answer.error().isPresent()) {
      KubectlError error = answer.error().get();
      throw error.obstacle() == Obstacle.TIMED_OUT
          ? new ClusterException(
              Obstacle.TIMED_OUT, "kubectl did not read its kubeconfig in " + deadline.allowed())
          : new ClusterException(
              Obstacle.NO_CONTEXT, "kubectl cannot read its kubeconfig" + error.quoted());
    }
    Json config = Kubectl.json(answer.output());
    String name =
        call.value(ClusterOptions.CONTEXT)
            .filter(given -> !given.isEmpty())
            .orElse(text(config, "current-context"));
    return name.isEmpty() ? withoutContext(call, config) : named(name, config, isInPod(call));
  }

  private static KubeContext named(String name, Json config, boolean inPod) {
    Json context =
        entry(config, "contexts", name)
            .orElseThrow(() -> missing("the kubeconfig has no context " + name, choices(config)));
    String server =
        entry(config, "clusters", text(context, "context", "cluster"))
            .map(cluster -> text(cluster, "cluster", "server"))
            .orElse("");
    if (server.isEmpty()) {
      throw missing(
          "the kubeconfig has no server for the context " + name,
          "`kubectl config view` shows it. Get the kubeconfig anew, or use --context.");
    }
    String namespace = text(context, "context", "namespace");
    return new KubeContext(
        "the cluster of the context " + name,
        namespace.isEmpty() ? Optional.of("default").filter(_ -> !inPod) : Optional.of(namespace));
  }

  private static KubeContext withoutContext(Invocation call, Json config) {
    if (isInPod(call)) {
      return new KubeContext("this pod's cluster", Optional.empty());
    }
    if (isSet(call, "KUBERNETES_MASTER")) {
      return new KubeContext("the cluster at KUBERNETES_MASTER", Optional.empty());
    }
    throw missing(
        items(config, "contexts").isEmpty()
            ? "kubectl has no kubeconfig that names a cluster"
            : "the kubeconfig has no current context",
        choices(config));
  }

  /** kubectl's own test for using the service account of the pod that it runs in. */
  private static boolean isInPod(Invocation call) {
    return isSet(call, "KUBERNETES_SERVICE_HOST")
        && isSet(call, "KUBERNETES_SERVICE_PORT")
        && Files.isRegularFile(Path.of(POD_TOKEN));
  }

  private static boolean isSet(Invocation call, String variable) {
    return !call.environment().getOrDefault(variable, "").isEmpty();
  }

  private static Optional<Json> entry(Json config, String list, String name) {
    return items(config, list).stream().filter(each -> text(each, "name").equals(name)).findFirst();
  }

  private static String choices(Json config) {
    List<Json> contexts = items(config, "contexts");
    return contexts.isEmpty()
        ? "Put your cluster's at ~/.kube/config, or name it with KUBECONFIG or --kubeconfig."
        : contexts.stream()
            .map(context -> text(context, "name"))
            .collect(joining(", ", "Choose one with --context: ", "."));
  }

  private static ClusterException missing(String what, String hint) {
    return new ClusterException(Obstacle.NO_CONTEXT, what + "\n  hint:    " + hint);
  }
}
