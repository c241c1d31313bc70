package dev.dhalloperator.operator.apply;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Waves;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A rendered object, kept as text: thousands stay in memory, and few are needed as trees. */
public final class Manifest {
  private static final List<String> SET_BY_THE_SERVER =
      List.of(
          "creationTimestamp", "generation", "managedFields", "resourceVersion", "selfLink", "uid");

  private final ObjectId id;
  private final String version;
  private final byte[] json;
  private final String digest;
  private final int wave;

  /** The identity has the namespace as it was written, which may be none. */
  public Manifest(ObjectId id, String version, byte[] json) {
    this.id = id;
    this.version = version;
    this.json = json.clone();
    digest = Documents.digest(json);
    // Few objects name a wave, and the others are spared a parse.
    boolean mayNameWave = new String(json, ISO_8859_1).contains(Waves.ANNOTATION);
    wave = mayNameWave ? Waves.of(annotation(Waves.ANNOTATION)) : Waves.DEFAULT;
  }

  /** A rendered object as text. */
  public static Manifest of(KubernetesObject object) {
    return new Manifest(object.id(), object.version(), JsonWriter.COMPACT.toBytes(object.body()));
  }

  public ObjectId id() {
    return id;
  }

  /** The size of the text in bytes. */
  public int size() {
    return json.length;
  }

  /** Whether this is a core Secret. */
  public boolean isSecret() {
    return Kind.SECRET.matches(id);
  }

  public boolean isJob() {
    return Kind.JOB.matches(id);
  }

  /** When the object is applied. Lower waves go first. */
  public int wave() {
    return wave;
  }

  /** Whether the object is to be deleted for the sake of a change that it cannot take. */
  public boolean asksToBeRecreated() {
    return annotation(Recreation.ANNOTATION).equals(Recreation.ENABLED);
  }

  private String annotation(String key) {
    return Metadata.of(Documents.parse(json)).annotation(key);
  }

  /** A new tree of the object, in the form in which the server will store it. */
  public ObjectNode tree() {
    ObjectNode object = Documents.parse(json);
    child(object, "metadata").remove(SET_BY_THE_SERVER);
    if (isSecret()) {
      encodeStringData(object);
    }
    return object;
  }

  /** The paths in {@link #tree()} of what the manifest has at a path. */
  Stream<JsonPointer> whereStored(JsonPointer path) {
    if (!isSecret() || !path.matchesProperty("stringData")) {
      return Stream.of(path);
    }
    JsonPointer data = JsonPointer.compile("/data");
    ObjectNode written = Documents.parse(json);
    return path.tail().matches() && !written.at(data).isEmpty()
        ? written.at(path).propertyStream().map(Map.Entry::getKey).map(data::appendProperty)
        : Stream.of(data.append(path.tail()));
  }

  String version() {
    return version;
  }

  String digest() {
    return digest;
  }

  /** The object under a key, made if there is none. */
  static ObjectNode child(ObjectNode parent, String key) {
    return parent.get(key) instanceof ObjectNode child ? child : parent.putObject(key);
  }

  // The server moves stringData to data without moving its ownership, so a key that was dropped
  // from stringData would stay for ever. Whatever is not a text is left for the server to refuse.
  private static void encodeStringData(ObjectNode secret) {
    if (secret.get("stringData") instanceof ObjectNode texts
        && texts.valueStream().allMatch(JsonNode::isTextual)) {
      secret.remove("stringData");
      Base64.Encoder base64 = Base64.getEncoder();
      texts.forEachEntry(
          (key, text) ->
              child(secret, "data").put(key, base64.encodeToString(text.asText().getBytes(UTF_8))));
    }
  }

  @Override
  public String toString() {
    return id.toString();
  }
}
