package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One rendered object. Immutable: each {@code with} makes a copy that shares the rest of the body.
 *
 * @param version the API version without its group, such as {@code v1}
 * @param body the whole object, as it is sent to the API server
 * @param path where the object stands in the Dhall value, such as {@code web.service} or {@code
 *     [2]}; the root when it is the whole value. For one from YAML, it is where its {@code
 *     Manifests} record stands.
 */
public record KubernetesObject(
    ObjectId id, String version, Json.Obj body, ValuePath path, ObjectSource source) {
  private static final String METADATA = "metadata";

  /** An object that is written in Dhall. */
  public KubernetesObject(ObjectId id, String version, Json.Obj body, ValuePath path) {
    this(id, version, body, path, new ObjectSource.InDhall(path));
  }

  /**
   * Reads an object's identity from its body.
   *
   * @throws dev.dhalloperator.dhall.DhallException if the body has no valid identity
   */
  public static KubernetesObject of(Json.Obj body) {
    return new ObjectReader(SecretTexts.NONE).read(body, ValuePath.ROOT);
  }

  /** The version with its group, such as {@code apps/v1}. */
  public String apiVersion() {
    return id.group().isEmpty() ? version : id.group() + "/" + version;
  }

  /** Whether this is a core Secret, whose values belong in no message. */
  public boolean isSecret() {
    return id.group().isEmpty() && id.kind().equals("Secret");
  }

  public Optional<String> label(String key) {
    return text(child(child(body, METADATA), "labels"), key);
  }

  public Optional<String> annotation(String key) {
    return text(child(child(body, METADATA), "annotations"), key);
  }

  /** A copy in the given namespace, or in none if that is empty. */
  public KubernetesObject withNamespace(String namespace) {
    Map<String, Json> metadata = new LinkedHashMap<>(child(body, METADATA).members());
    if (namespace.isEmpty()) {
      metadata.remove("namespace");
    } else {
      metadata.put("namespace", new Json.Text(namespace));
    }
    Json.Obj moved = with(body, METADATA, new Json.Obj(metadata));
    return new KubernetesObject(id.withNamespace(namespace), version, moved, path, source);
  }

  /** A copy with another body, which must have the same identity. */
  KubernetesObject withBody(Json.Obj changed) {
    return new KubernetesObject(id, version, changed, path, source);
  }

  public KubernetesObject withLabel(String key, String value) {
    return withMetadataEntry("labels", key, value);
  }

  public KubernetesObject withAnnotation(String key, String value) {
    return withMetadataEntry("annotations", key, value);
  }

  /** The identity alone, so that logging an object cannot leak a Secret. */
  @Override
  public String toString() {
    return id.toString();
  }

  private KubernetesObject withMetadataEntry(String map, String key, String value) {
    Json.Obj metadata = child(body, METADATA);
    Json.Obj entries = with(child(metadata, map), key, new Json.Text(value));
    return withBody(with(body, METADATA, with(metadata, map, entries)));
  }

  private static Json.Obj child(Json.Obj parent, String key) {
    return parent.members().get(key) instanceof Json.Obj child ? child : new Json.Obj(Map.of());
  }

  private static Optional<String> text(Json.Obj parent, String key) {
    return parent.members().get(key) instanceof Json.Text(String value)
        ? Optional.of(value)
        : Optional.empty();
  }

  private static Json.Obj with(Json.Obj parent, String key, Json value) {
    Map<String, Json> members = new LinkedHashMap<>(parent.members());
    members.put(key, value);
    return new Json.Obj(members);
  }
}
