package dev.dhalloperator.cli.cluster;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * One namespace of the user's cluster, until a command's deadline. Each request starts kubectl
 * once, and fails with a {@link ClusterException}. Threads may share it.
 */
public final class Cluster {
  /** What a command does with a cluster. */
  public interface Work {
    void run(Cluster cluster) throws IOException;
  }

  private static final byte[] NO_INPUT = {};

  /** A kuberc can make {@code delete} ask first, and an older kubectl has no flag against that. */
  private static final byte[] CONSENT = "y\n".getBytes(UTF_8);

  private static final String AS_JSON = "--output=json";
  private static final String AS_DHALLCTL = "--field-manager=" + FieldManager.NAME;
  private static final int ATTEMPTS_TO_DISOWN = 4;
  private static final String FIRST_WATCH = "5s";
  private static final Duration BETWEEN_WATCHES = Duration.ofSeconds(1);

  private final Kubectl kubectl;
  private final KubeContext context;
  private final Optional<String> namespace;
  private final Deadline deadline;

  private Cluster(
      Kubectl kubectl, KubeContext context, Optional<String> namespace, Deadline deadline) {
    this.kubectl = kubectl;
    this.context = context;
    this.namespace = namespace;
    this.deadline = deadline;
  }

  /**
   * Does the work with the cluster that {@link ClusterOptions} choose. A {@link ClusterException}
   * that the work lets through ends the command.
   *
   * @param timeout such as {@code 30s}, for a call without {@code --timeout}
   */
  public static void use(Invocation call, String timeout, Work work) throws IOException {
    Deadline deadline = ClusterOptions.deadline(call, timeout);
    Optional<String> namespace = ClusterOptions.namespace(call);
    try {
      var kubectl = new Kubectl(call);
      KubeContext context = KubeContext.find(call, kubectl, deadline);
      work.run(new Cluster(kubectl, context, namespace.or(context::namespace), deadline));
    } catch (ClusterException e) {
      throw CommandException.fault(e.getMessage());
    }
  }

  /** The same cluster and deadline, in another namespace. */
  public Cluster inNamespace(String name) {
    return new Cluster(
        kubectl, context, Optional.of(ClusterOptions.requireNamespace(name)), deadline);
  }

  /** The same with a deadline of its own, such as {@code 5s} from now, as for cleaning up. */
  public Cluster within(String time) {
    return new Cluster(kubectl, context, namespace, Deadline.in(time));
  }

  /** The same, but giving up after this long from now if the deadline is later. */
  public Cluster atMost(String time) {
    return new Cluster(kubectl, context, namespace, deadline.atMost(time));
  }

  /** Whether the deadline has passed. */
  public boolean isOutOfTime() {
    return deadline.hasPassed();
  }

  /** From {@code -n} or the context. It is empty in a pod, where kubectl alone knows it. */
  public Optional<String> namespace() {
    return namespace;
  }

  /** The time that the command was given, as in {@code 30s}. */
  public String timeout() {
    return deadline.allowed();
  }

  public Json get(Resource resource, String name) {
    return Kubectl.json(request("get", resource, name, AS_JSON));
  }

  /** Creates an object, and gives it as it was stored. */
  public Json create(Resource resource, Json object) {
    List<String> arguments = namespaced("create", "--filename=-", AS_DHALLCTL, AS_JSON);
    return Kubectl.json(
        output(kubectl.run(arguments, bytes(object), deadline), wording("create", resource, "")));
  }

  /**
   * Sends a JSON merge patch, and gives the object as it then is.
   *
   * <p>{@code kubectl apply --server-side} is no way to set a few fields. On an object that was
   * applied client-side it takes over all of that manifest's fields, and then removes the others.
   */
  public Json patch(Resource resource, String name, Json patch) {
    return Kubectl.json(
        request("patch", resource, name, "--type=merge", asPatch(patch), AS_DHALLCTL, AS_JSON));
  }

  /** Gives up the fields that patches have made dhallctl's, and leaves their values as they are. */
  public void disown(Resource resource, String name) {
    for (int attempt = 1; ; attempt++) {
      Json object = Kubectl.json(request("get", resource, name, "--show-managed-fields", AS_JSON));
      Optional<Json> removal = FieldManager.removalFrom(object);
      if (removal.isEmpty()) {
        return;
      }
      try {
        request("patch", resource, name, "--type=json", asPatch(removal.get()), AS_DHALLCTL);
        return;
      } catch (ClusterException e) {
        // Any write, such as the operator's of the status, can put the entries in another order.
        if (e.obstacle() != Obstacle.REFUSED || attempt == ATTEMPTS_TO_DISOWN) {
          throw e;
        }
      }
    }
  }

  private static String asPatch(Json patch) {
    return "--patch=" + JsonWriter.COMPACT.toText(patch);
  }

  /** Deletes an object if it exists, and does not wait until it is gone. */
  public void delete(Resource resource, String name) {
    request(CONSENT, "delete", resource, name, "--ignore-not-found", "--wait=false");
  }

  /**
   * Watches an object until it meets a condition, which it may do already.
   *
   * @return the object as it met the condition, or nothing once the deadline has passed
   */
  public Optional<Json> await(Resource resource, String name, Predicate<Json> condition) {
    // Given a name, kubectl gets the object, starts a watch and drops the first event, so that a
    // change between the two is lost. Given a selector, it watches from the list's version.
    String selector = "--field-selector=metadata.name=" + ClusterOptions.requireName(name);
    List<String> arguments =
        namespaced(
            "get", resource.qualified(), selector, "--watch", "--output-watch-events", AS_JSON);
    ObstacleWording wording = wording("list and watch", resource, name);
    var outage = new AtomicReference<Optional<KubectlError>>(Optional.empty());
    for (boolean first = true; !deadline.hasPassed(); first = false) {
      // A watch on an object that is already gone says nothing, so the first one is cut short.
      if (!first && isGone(resource, name)) {
        throw wording.deleted();
      }
      Kubectl.Followed<Json> watch =
          kubectl.follow(
              arguments,
              event -> {
                outage.set(Optional.empty());
                return objectOf(event, wording).filter(condition);
              },
              first ? deadline.atMost(FIRST_WATCH) : deadline);
      if (watch.result().isPresent()) {
        return watch.result();
      }
      // A server ends watches now and then, and fails in several ways while it restarts.
      if (watch.error().isPresent()) {
        switch (watch.error().get().obstacle()) {
          case TIMED_OUT -> {
            continue;
          }
          case UNREACHABLE, OTHER -> outage.set(watch.error());
          default -> throw wording.of(watch.error().get());
        }
      }
      LockSupport.parkNanos(Math.min(BETWEEN_WATCHES.toNanos(), deadline.left().toNanos()));
    }
    Optional<KubectlError> lasting = Objects.requireNonNull(outage.get());
    if (lasting.isPresent()) {
      throw wording.of(lasting.get());
    }
    return Optional.empty();
  }

  private boolean isGone(Resource resource, String name) {
    try {
      request("get", resource, name, "--output=name");
      return false;
    } catch (ClusterException e) {
      // The next watch meets any other obstacle too.
      return e.obstacle() == Obstacle.NOT_FOUND || e.obstacle() == Obstacle.NO_NAMESPACE;
    }
  }

  private static Optional<Json> objectOf(Json event, ObstacleWording wording) {
    return switch (text(event, "type")) {
      case "ADDED", "MODIFIED" -> Optional.of(at(event, "object"));
      case "DELETED" -> throw wording.deleted();
      default -> Optional.empty();
    };
  }

  /** The failure for an object that no operator acted on before {@link #await} gave up. */
  public ClusterException noOperator(Resource resource, String name) {
    return wording("", resource, name).noOperator();
  }

  /** Reads objects of any kind, in any namespace. */
  public ObjectReads objectsOf(ObjectKind kind) {
    return new ObjectReads(kubectl, deadline, kind);
  }

  /**
   * Whether the CRD is known to have no field at a path such as {@code status.plan}. This reads the
   * published schema, which takes no right, where reading the CRD would.
   */
  public boolean lacksField(Resource resource, String path) {
    List<String> arguments =
        List.of("explain", "--api-version=" + Resource.API_VERSION, resource.plural() + "." + path);
    return kubectl
        .run(arguments, NO_INPUT, deadline)
        .error()
        .filter(KubectlError::tellsOfUnknownField)
        .isPresent();
  }

  /** The answer to a GET of a path on the API server. */
  public byte[] raw(String path) {
    Kubectl.Answer answer = kubectl.run(List.of("get", "--raw", path), NO_INPUT, deadline);
    if (answer.error().isPresent()) {
      throw ObstacleWording.ofAnyRequest(
          answer.error().get(), "kubectl cannot get " + path, context, deadline);
    }
    return answer.output();
  }

  private byte[] request(String verb, Resource resource, String name, String... options) {
    return request(NO_INPUT, verb, resource, name, options);
  }

  private byte[] request(
      byte[] input, String verb, Resource resource, String name, String... options) {
    List<String> arguments = namespaced(verb, options);
    arguments.addAll(List.of("--", resource.qualified(), ClusterOptions.requireName(name)));
    return output(kubectl.run(arguments, input, deadline), wording(verb, resource, name));
  }

  private List<String> namespaced(String verb, String... rest) {
    List<String> arguments = new ArrayList<>(List.of(verb));
    namespace.ifPresent(name -> arguments.add("--namespace=" + name));
    arguments.addAll(List.of(rest));
    return arguments;
  }

  private static byte[] output(Kubectl.Answer answer, ObstacleWording wording) {
    if (answer.error().isPresent()) {
      throw wording.of(answer.error().get());
    }
    return answer.output();
  }

  private ObstacleWording wording(String verb, Resource resource, String name) {
    return new ObstacleWording(verb, resource, name, namespace, context, deadline);
  }

  private static byte[] bytes(Json value) {
    return JsonWriter.COMPACT.toText(value).getBytes(UTF_8);
  }
}
