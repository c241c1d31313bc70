package dev.dhalloperator.manifests;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a workload's pods roll when a ConfigMap or Secret that they use changes, by stamping the
 * pod template with a digest of their data.
 *
 * <p>A plain digest would let a reader of the workload test guesses at a Secret. So it also covers
 * a random salt, which is kept on the Secret: whoever can read the salt can read the values anyway.
 */
public final class Restarts {
  /** On a workload: {@code enabled} or {@code disabled}. */
  public static final String ANNOTATION = "dhall-operator.dev/restart";

  /** On a pod template. */
  public static final String STAMP = "dhall-operator.dev/restart-stamp";

  /** On a ConfigMap or Secret that goes into a stamp. */
  public static final String SALT = "dhall-operator.dev/restart-salt";

  private static final Optional<String> ENABLED = Optional.of("enabled");
  private static final int STAMP_BYTES = 16;

  private final List<KubernetesObject> objects;
  private final String defaultNamespace;
  private final List<KubernetesObject> workloads = new ArrayList<>();

  /** The objects that pods can name, if any workload asks for restarts. */
  private final Map<ObjectId, KubernetesObject> sources = new HashMap<>();

  /**
   * For the objects of one config.
   *
   * @param defaultNamespace of those that name none
   */
  public Restarts(List<KubernetesObject> objects, String defaultNamespace) {
    this.objects = objects;
    this.defaultNamespace = defaultNamespace;
    for (KubernetesObject object : objects) {
      if (asksForRestarts(object)) {
        workloads.add(object);
      }
    }
    if (!workloads.isEmpty()) {
      objects.stream()
          .filter(object -> object.id().group().isEmpty())
          .forEach(object -> sources.put(placed(object), object));
    }
  }

  /**
   * The objects as they are applied.
   *
   * @param saltOf gives the salt of a ConfigMap or Secret, and must give the same one every time
   */
  public List<KubernetesObject> stamped(Function<ObjectId, String> saltOf) {
    Map<ObjectId, String> salts = new HashMap<>();
    workloads.forEach(
        workload -> usedBy(workload).forEach(each -> salts.computeIfAbsent(placed(each), saltOf)));
    List<KubernetesObject> stamped =
        stampedWith(source -> digest(source, salts.getOrDefault(placed(source), "")));
    return salts.isEmpty()
        ? stamped
        : stamped.stream().map(object -> salted(object, salts.get(placed(object)))).toList();
  }

  /** For a diff, which hides every stamp: these have no salt, so they must never be shown. */
  public List<KubernetesObject> stampedForDiff() {
    return stampedWith(source -> digest(source, ""));
  }

  /** For output where there is no cluster to keep a salt: no Secret's values go into a stamp. */
  public List<KubernetesObject> stampedWithoutSecrets() {
    return stampedWith(source -> source.isSecret() ? "" : digest(source, ""));
  }

  /** The workloads whose stamps from {@link #stampedWithoutSecrets} would miss a change. */
  public List<KubernetesObject> usersOfSecrets() {
    return workloads.stream()
        .filter(workload -> usedBy(workload).stream().anyMatch(KubernetesObject::isSecret))
        .toList();
  }

  /** Those that ask for restarts. */
  List<KubernetesObject> workloads() {
    return workloads;
  }

  private static boolean asksForRestarts(KubernetesObject object) {
    return object.annotation(ANNOTATION).equals(ENABLED);
  }

  private List<KubernetesObject> stampedWith(Function<KubernetesObject, String> digestOf) {
    if (workloads.isEmpty()) {
      return objects;
    }
    Map<ObjectId, String> digests = new HashMap<>();
    Function<KubernetesObject, String> once =
        source -> digests.computeIfAbsent(placed(source), _ -> digestOf.apply(source));
    return objects.stream()
        .map(object -> asksForRestarts(object) ? stamped(object, once) : object)
        .toList();
  }

  private KubernetesObject stamped(
      KubernetesObject workload, Function<KubernetesObject, String> digestOf) {
    Json.Obj body =
        PodTemplate.replaceIn(
            workload.body(),
            template -> {
              List<Json> digests =
                  usedBy(template, workload).stream()
                      .<Json>map(source -> new Json.Text(digestOf.apply(source)))
                      .toList();
              return digests.isEmpty()
                  ? template
                  : template.withAnnotation(STAMP, digest(new Json.Array(digests)));
            });
    return workload.withBody(body);
  }

  private static KubernetesObject salted(KubernetesObject object, @Nullable String salt) {
    return salt == null ? object : object.withAnnotation(SALT, salt);
  }

  /** The config's own ConfigMaps and Secrets that a workload's pods use. */
  List<KubernetesObject> usedBy(KubernetesObject workload) {
    return PodTemplate.in(workload.body()).stream()
        .flatMap(template -> usedBy(template, workload).stream())
        .toList();
  }

  /** In an order that no edit of the config changes. */
  private List<KubernetesObject> usedBy(PodTemplate template, KubernetesObject workload) {
    return template.references(placed(workload).namespace()).stream()
        .map(sources::get)
        .filter(Objects::nonNull)
        .toList();
  }

  private ObjectId placed(KubernetesObject object) {
    return object.id().placedIn(defaultNamespace);
  }

  /** Covers the bytes that a pod would see, whichever field they were written in. */
  private static String digest(KubernetesObject source, String salt) {
    Map<String, Json> data = new TreeMap<>();
    entries(source, source.isSecret() ? "data" : "binaryData")
        .forEach((key, base64) -> data.put(key, withoutLineBreaks(base64)));
    entries(source, source.isSecret() ? "stringData" : "data")
        .forEach((key, text) -> data.put(key, encoded(text)));
    return digest(new Json.Array(List.of(new Json.Text(salt), new Json.Obj(data))));
  }

  private static String digest(Json value) {
    byte[] digest = Sha256.start().digest(JsonWriter.COMPACT.toBytes(value));
    return HexFormat.of().formatHex(digest, 0, STAMP_BYTES);
  }

  private static Map<String, Json> entries(KubernetesObject source, String field) {
    return source.body().members().get(field) instanceof Json.Obj(var members) ? members : Map.of();
  }

  /** The API server skips them in base64. */
  private static Json withoutLineBreaks(Json value) {
    return value instanceof Json.Text(String text)
        ? new Json.Text(text.replace("\n", "").replace("\r", ""))
        : value;
  }

  private static Json encoded(Json value) {
    return value instanceof Json.Text(String text)
        ? new Json.Text(Base64.getEncoder().encodeToString(text.getBytes(UTF_8)))
        : value;
  }
}
