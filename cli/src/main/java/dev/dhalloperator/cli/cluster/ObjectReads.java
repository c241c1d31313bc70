package dev.dhalloperator.cli.cluster;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.ObjectId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads many objects of one kind with one start of kubectl. Secrets and ConfigMaps are asked for as
 * the server's table, so their values never leave the cluster, and each reads as null.
 */
public final class ObjectReads {
  /**
   * What a read found.
   *
   * @param obstacle why there may be more
   */
  public record Found(Map<ObjectId, Json> objects, Optional<Obstacle> obstacle) {}

  private static final Set<String> HOLDING_VALUES = Set.of("Secret", "ConfigMap");

  private final Kubectl kubectl;
  private final Deadline deadline;
  private final ObjectKind kind;

  ObjectReads(Kubectl kubectl, Deadline deadline, ObjectKind kind) {
    this.kubectl = kubectl;
    this.deadline = deadline;
    this.kind = kind;
  }

  /** Lists by label in all namespaces. */
  public Found everywhere(String selector) {
    return list(Optional.empty(), selector);
  }

  /** Lists by label in one namespace, which is empty for a kind that has none. */
  public Found in(String namespace, String selector) {
    return list(Optional.of(namespace), selector);
  }

  /**
   * Gets each by its name, which takes a request each. They go to standard input, since kubectl
   * gets only five a second of the names in its arguments.
   */
  public Found named(String namespace, List<String> names) {
    var stubs = new StringBuilder();
    for (String name : names) {
      stubs.append(JsonWriter.COMPACT.toText(stub(name))).append('\n');
    }
    return get(
        Optional.of(namespace), List.of("--filename=-", "--ignore-not-found"), stubs.toString());
  }

  private Json stub(String name) {
    return new Json.Obj(
        Map.of(
            "apiVersion", new Json.Text(kind.apiVersion()),
            "kind", new Json.Text(kind.kind()),
            "metadata", new Json.Obj(Map.of("name", new Json.Text(name)))));
  }

  private Found list(Optional<String> namespace, String selector) {
    return kind.isWellFormed()
        ? get(namespace, List.of("--selector=" + selector, "--", kind.qualified()), "")
        : new Found(Map.of(), Optional.of(Obstacle.NO_CRD));
  }

  private Found get(Optional<String> namespace, List<String> which, String input) {
    if (deadline.hasPassed()) {
      return new Found(Map.of(), Optional.of(Obstacle.TIMED_OUT));
    }
    boolean asTable = kind.group().isEmpty() && HOLDING_VALUES.contains(kind.kind());
    List<String> arguments = new ArrayList<>(List.of("get"));
    arguments.add(namespace.map(name -> "--namespace=" + name).orElse("--all-namespaces"));
    arguments.addAll(
        asTable
            ? List.of("--output=wide", "--no-headers", "--server-print", "--show-kind=false")
            : List.of("--output=json"));
    arguments.addAll(which);
    Kubectl.Answer answer = kubectl.run(arguments, input.getBytes(UTF_8), deadline);
    Optional<Obstacle> obstacle = answer.error().map(KubectlError::obstacle);
    if (obstacle.equals(Optional.of(Obstacle.TIMED_OUT))) {
      return new Found(Map.of(), obstacle);
    }
    return new Found(
        asTable ? rows(answer.output(), namespace) : objects(Kubectl.json(answer.output())),
        obstacle);
  }

  /** A row starts with the name, or with the namespace and the name. Neither can hold a space. */
  private Map<ObjectId, Json> rows(byte[] table, Optional<String> namespace) {
    Map<ObjectId, Json> found = new HashMap<>();
    new String(table, UTF_8)
        .lines()
        .map(row -> row.split(" +", 3))
        .filter(cells -> cells.length > 1)
        .map(
            cells -> namespace.isPresent() ? id(namespace.get(), cells[0]) : id(cells[0], cells[1]))
        .forEach(id -> found.put(id, Json.NULL));
    return found;
  }

  /** Asked for one name, kubectl prints no list around the object. */
  private Map<ObjectId, Json> objects(Json printed) {
    boolean single = at(printed, "metadata", "name") instanceof Json.Text;
    Map<ObjectId, Json> found = new HashMap<>();
    for (Json object : single ? List.of(printed) : items(printed, "items")) {
      found.put(
          id(text(object, "metadata", "namespace"), text(object, "metadata", "name")), object);
    }
    return found;
  }

  private ObjectId id(String namespace, String name) {
    return new ObjectId(kind.group(), kind.kind(), namespace, name);
  }
}
