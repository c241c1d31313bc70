package dev.dhalloperator.cli.cluster;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import java.util.Optional;

/**
 * Says what stood in the way of a request, and what to do about it.
 *
 * @param verb the right that the request needs
 * @param name empty for an object that has none yet
 */
record ObstacleWording(
    String verb,
    Resource resource,
    String name,
    Optional<String> namespace,
    KubeContext context,
    Deadline deadline) {

  ClusterException of(KubectlError error) {
    return switch (error.obstacle()) {
      case NO_CRD ->
          failure(
              Obstacle.NO_CRD,
              "%s has no CRD for %s".formatted(context.cluster(), resource.kind()),
              "Install or upgrade dhall-operator there. If its chart does not manage the CRDs,"
                  + " run `kubectl apply --server-side -f crds/`.");
      case NO_NAMESPACE ->
          failure(
              Obstacle.NO_NAMESPACE,
              "%s has no namespace %s"
                  .formatted(context.cluster(), namespace.orElse("of that name")),
              resource == Resource.PLAN
                  ? "A plan is made in its config's namespace. Create that first, or check the"
                      + " manifest and -n."
                  : "Choose one with -n; `kubectl get dhall -A` lists every config.");
      case NOT_FOUND ->
          failure(
              Obstacle.NOT_FOUND,
              "there is no %s %s%s".formatted(resource.kind(), name, where()),
              "`kubectl get %s -A` lists them all; choose a namespace with -n."
                  .formatted(resource.plural()));
      case FORBIDDEN ->
          failure(
              Obstacle.FORBIDDEN,
              "you have no right to %s %s%s%s"
                  .formatted(verb, resource.plural(), where(), error.quoted()),
              "Check -n and --context, or ask an administrator for "
                  + (resource == Resource.PLAN
                      ? "the role dhall-operator-planner."
                      : "a role that allows it."));
      case REFUSED ->
          new ClusterException(
              Obstacle.REFUSED,
              "the cluster refused to %s %s%s".formatted(verb, object(), error.quoted()));
      default ->
          ofAnyRequest(error, "kubectl cannot %s %s".formatted(verb, object()), context, deadline);
    };
  }

  /** For the obstacles that have nothing to do with what was asked; {@code attempt} is that. */
  static ClusterException ofAnyRequest(
      KubectlError error, String attempt, KubeContext context, Deadline deadline) {
    Obstacle obstacle = error.obstacle();
    return switch (obstacle) {
      case UNREACHABLE ->
          failure(
              obstacle,
              "cannot reach " + context.cluster() + error.quoted(),
              "Check that it runs and that your network reaches it, or use --context.");
      case NOT_SIGNED_IN ->
          failure(
              obstacle,
              "you are not signed in to " + context.cluster() + error.quoted(),
              "Sign in again, or get a new kubeconfig. `kubectl version` shows whether it works.");
      case TIMED_OUT ->
          failure(
              obstacle,
              "%s did not answer in %s%s"
                  .formatted(context.cluster(), deadline.allowed(), error.quoted()),
              "It may be out of reach, or a credential plugin may be waiting for you."
                  + " Try `kubectl version`, or a longer --timeout.");
      case NO_CONTEXT ->
          new ClusterException(obstacle, "kubectl cannot use its kubeconfig" + error.quoted());
      default -> new ClusterException(obstacle, attempt + ": " + error.text());
    };
  }

  ClusterException deleted() {
    return new ClusterException(Obstacle.NOT_FOUND, object() + " was deleted meanwhile");
  }

  ClusterException noOperator() {
    return failure(
        Obstacle.NO_OPERATOR,
        "no operator answered for %s in %s".formatted(object(), deadline.allowed()),
        "Check that one runs, and that it watches this namespace and shard:"
            + " `kubectl get pods -A -l app.kubernetes.io/name=dhall-operator`."
            + " If it is only busy, give a longer --timeout.");
  }

  private String object() {
    return (name.isEmpty() ? "a " + resource.kind() : resource.kind() + " " + name) + where();
  }

  private String where() {
    return namespace.map(known -> " in the namespace " + known).orElse("");
  }

  private static ClusterException failure(Obstacle obstacle, String what, String hint) {
    return new ClusterException(obstacle, what + "\n  hint:    " + hint);
  }
}
