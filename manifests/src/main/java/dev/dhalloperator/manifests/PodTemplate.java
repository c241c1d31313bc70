package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a workload that describes its pods. It is known by its {@code spec.containers} and
 * not by its place, which differs from one kind to the next.
 */
record PodTemplate(Json.Obj body) {
  private static final List<String> CONTAINERS =
      List.of("containers", "initContainers", "ephemeralContainers");

  /**
   * Every field of a pod's spec that names a ConfigMap or a Secret: those that the API server's
   * node authorizer lets a kubelet read.
   */
  private static final Map<String, List<String>> REFERENCES =
      Map.of(
          "ConfigMap",
          withThoseOfContainers(
              List.of("env.valueFrom.configMapKeyRef.name", "envFrom.configMapRef.name"),
              "volumes.configMap.name",
              "volumes.projected.sources.configMap.name"),
          "Secret",
          withThoseOfContainers(
              List.of("env.valueFrom.secretKeyRef.name", "envFrom.secretRef.name"),
              "imagePullSecrets.name",
              "volumes.secret.secretName",
              "volumes.projected.sources.secret.name",
              "volumes.csi.nodePublishSecretRef.name",
              "volumes.azureFile.secretName",
              "volumes.cephfs.secretRef.name",
              "volumes.cinder.secretRef.name",
              "volumes.flexVolume.secretRef.name",
              "volumes.iscsi.secretRef.name",
              "volumes.rbd.secretRef.name",
              "volumes.scaleIO.secretRef.name",
              "volumes.storageos.secretRef.name"));

  /** The templates in an object. A Pod has none, since it is one itself. */
  static List<PodTemplate> in(Json.Obj object) {
    List<PodTemplate> found = new ArrayList<>();
    var _ =
        replaceIn(
            object,
            template -> {
              found.add(template);
              return template;
            });
    return found;
  }

  /** A copy of an object, with each of its templates changed. */
  static Json.Obj replaceIn(Json.Obj object, UnaryOperator<PodTemplate> change) {
    Map<String, Json> members = new LinkedHashMap<>(object.members());
    members.replaceAll((_, member) -> replaceAt(member, change));
    return new Json.Obj(members);
  }

  /** The ConfigMaps and Secrets that the pods use, if they run in this namespace. */
  Set<ObjectId> references(String namespace) {
    Set<ObjectId> ids = new TreeSet<>();
    REFERENCES.forEach(
        (kind, paths) ->
            paths.stream()
                .flatMap(path -> textsAt(body, List.of(("spec." + path).split("\\.", -1))))
                .forEach(name -> ids.add(new ObjectId("", kind, namespace, name))));
    return ids;
  }

  PodTemplate withAnnotation(String key, String value) {
    return new PodTemplate(withText(body, List.of("metadata", "annotations", key), value));
  }

  private static Json replaceAt(Json value, UnaryOperator<PodTemplate> change) {
    return switch (value) {
      case Json.Obj record when isTemplate(record) -> change.apply(new PodTemplate(record)).body;
      case Json.Obj record -> replaceIn(record, change);
      case Json.Array(List<Json> items) ->
          new Json.Array(items.stream().map(item -> replaceAt(item, change)).toList());
      case Json.Null _, Json.Bool _, Json.Int _, Json.Real _, Json.Text _ -> value;
    };
  }

  private static boolean isTemplate(Json.Obj record) {
    return record.members().get("spec") instanceof Json.Obj(var spec)
        && spec.get("containers") instanceof Json.Array;
  }

  /** A list on the way stands for each of its items. */
  private static Stream<String> textsAt(@Nullable Json value, List<String> path) {
    return switch (value) {
      case Json.Array(List<Json> items) -> items.stream().flatMap(item -> textsAt(item, path));
      case Json.Obj(var members) when !path.isEmpty() ->
          textsAt(members.get(path.getFirst()), path.subList(1, path.size()));
      case Json.Text(String text) when path.isEmpty() -> Stream.of(text);
      case null, default -> Stream.empty();
    };
  }

  /** A value of the wrong type on the way is left for the server to refuse. */
  private static Json.Obj withText(Json.Obj parent, List<String> path, String text) {
    Map<String, Json> members = new LinkedHashMap<>(parent.members());
    List<String> rest = path.subList(1, path.size());
    Json old = members.getOrDefault(path.getFirst(), Json.NULL);
    Json changed =
        rest.isEmpty()
            ? new Json.Text(text)
            : switch (old) {
              case Json.Obj record -> withText(record, rest, text);
              case Json.Null _ -> withText(new Json.Obj(Map.of()), rest, text);
              default -> old;
            };
    members.put(path.getFirst(), changed);
    return new Json.Obj(members);
  }

  private static List<String> withThoseOfContainers(List<String> ofContainer, String... ofPod) {
    return Stream.concat(
            CONTAINERS.stream().flatMap(list -> ofContainer.stream().map(at -> list + "." + at)),
            Stream.of(ofPod))
        .toList();
  }
}
