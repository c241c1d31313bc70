package dev.dhalloperator.operator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The verbs on one object, all with the rights of one identity. Each throws {@link ApiException}
 * when it fails.
 */
public final class ApiClient {
  private static final String METADATA_ONLY = Listing.Detail.METADATA.ofObject();
  private static final String JSON_PATCH = "application/json-patch+json";
  private static final String APPLY_PATCH = "application/apply-patch+yaml";
  private static final String DRY_RUN = "fieldValidation=Strict&force=true&dryRun=All";

  private final Transport transport;
  private final Discovery discovery;
  private final @Nullable Account account;

  ApiClient(Transport transport, Discovery discovery, @Nullable Account account) {
    this.transport = transport;
    this.discovery = discovery;
    this.account = account;
  }

  /** What a server-side apply does about fields that another manager has set differently. */
  public enum OnConflict {
    FAIL,
    TAKE_OVER
  }

  /** The object as a server-side apply would leave it, and whether it would be new. */
  public record Applied(ObjectNode object, boolean created) {}

  /** The object, if it exists. It is a failure, not an absence, if its kind is not served. */
  public Optional<ObjectNode> get(Address address) {
    return find(address, Transport.JSON);
  }

  /** The object's metadata, if it exists. */
  public Optional<Metadata> getMetadata(Address address) {
    return find(address, METADATA_ONLY).map(Metadata::of);
  }

  /**
   * The metadata that the object had just before a version, if the server remembers. It keeps about
   * five minutes of history.
   */
  public Optional<Metadata> getMetadataBefore(Address address, ResourceVersion version) {
    Listing past =
        Listing.of(address, Listing.Detail.METADATA)
            .with("resourceVersion", version.previous().text())
            .with("resourceVersionMatch", "Exact");
    try {
      return list(past, address).stream().findFirst().map(Metadata::of);
    } catch (ApiException e) {
      if (e.code() == 410 || e.code() == 400) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The objects in a namespace that a label selector matches. */
  public List<JsonNode> list(ResourceType type, String namespace, String labelSelector) {
    var selection = Map.of("labelSelector", labelSelector);
    return list(
        new Listing(type, namespace, Listing.Detail.WHOLE, selection), type.at(namespace, "*"));
  }

  private List<JsonNode> list(Listing listing, Address address) {
    return discovery.noticing(() -> listing.collect(transport, call("list", address), _ -> true));
  }

  /** Has the server admit and strictly validate a server-side apply, and store nothing. */
  public Applied dryRunApply(Address address, ObjectNode object, String manager) {
    Transport.Answer answer = sendApply(address, object, manager, DRY_RUN, Transport.JSON);
    return new Applied(answer.body(), answer.code() == 201);
  }

  /** The same dry run, for less, when all that matters is whether the object would be new. */
  public boolean wouldCreate(Address address, ObjectNode object, String manager) {
    return sendApply(address, object, manager, DRY_RUN, METADATA_ONLY).code() == 201;
  }

  /** Server-side apply of an object that has passed a dry run. Returns its new metadata. */
  public Metadata apply(Address address, ObjectNode object, String manager, OnConflict conflict) {
    // An apply always refuses unknown fields. Validation adds a second parse, for repeated keys.
    String options = "fieldValidation=Ignore&force=" + (conflict == OnConflict.TAKE_OVER);
    return Metadata.of(sendApply(address, object, manager, options, METADATA_ONLY).body());
  }

  /** Creates an object. */
  public void create(Address address, ObjectNode object) {
    post(address, object, "");
  }

  /** Has the server validate the creation of an object, and store nothing. */
  public void dryRunCreate(Address address, ObjectNode object) {
    post(address, object, "?fieldValidation=Strict&dryRun=All");
  }

  /** Changes an object, and returns its new metadata. */
  public Metadata patch(Address address, JsonPatch patch) {
    return patch(address, "", patch);
  }

  /** The object as a patch would leave it. The server admits and strictly validates it. */
  public ObjectNode dryRunPatch(Address address, JsonPatch patch) {
    String options = "?fieldManager=dhall-operator&fieldValidation=Strict&dryRun=All";
    return sendPatch(address, options, Transport.JSON, JSON_PATCH, text(patch.json())).body();
  }

  /** Changes an object's status, and returns its new metadata. */
  public Metadata patchStatus(Address address, JsonPatch patch) {
    return patch(address, "/status", patch);
  }

  /**
   * Starts deleting an object, provided that it is still exactly the one that was seen. Its
   * dependents follow in the background.
   *
   * @return whether it is gone already, rather than held by finalizers or a grace period
   */
  public boolean delete(Address address, Metadata seen) {
    ObjectNode options = Documents.object().put("propagationPolicy", "Background");
    options
        .putObject("preconditions")
        .put("uid", seen.uid())
        .put("resourceVersion", seen.resourceVersion().text());
    try {
      ObjectNode answer = sendDelete(address, "", options);
      // Some kinds answer with the object even when it is gone.
      return answer.path("status").asText().equals("Success")
          || getMetadata(address).filter(now -> now.uid().equals(seen.uid())).isEmpty();
    } catch (ApiException e) {
      if (e.isObjectAbsent()) {
        return true;
      }
      throw e;
    }
  }

  /** Has the server authorize and admit a deletion, and delete nothing. */
  public void dryRunDelete(Address address) {
    ObjectNode options = Documents.object();
    options.putArray("dryRun").add("All");
    // The server goes by the body, but an audit log may show only the query.
    sendDelete(address, "?dryRun=All", options);
  }

  private ObjectNode sendDelete(Address address, String query, ObjectNode options) {
    String json = Transport.JSON;
    Function<Call, Transport.Answer> request =
        call -> transport.send(call, "DELETE", address.path() + query, json, json, text(options));
    return ask("delete", address, request).body();
  }

  private Optional<ObjectNode> find(Address address, String accept) {
    if (!address.isPossible()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          askForObject("get", address, call -> transport.get(call, address.path(), accept)).body());
    } catch (ApiException e) {
      if (e.isObjectAbsent()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Transport.Answer sendApply(
      Address address, ObjectNode object, String manager, String options, String accept) {
    String query = "?fieldManager=" + Transport.escape(manager) + "&" + options;
    return sendPatch(address, query, accept, APPLY_PATCH, ApplyYaml.of(object));
  }

  private void post(Address address, ObjectNode object, String query) {
    String path = address.type().collectionPath(address.namespace()) + query;
    askForObject(
        "create",
        address,
        call -> transport.send(call, "POST", path, METADATA_ONLY, Transport.JSON, text(object)));
  }

  private Metadata patch(Address address, String subresource, JsonPatch patch) {
    String suffix = subresource + "?fieldManager=dhall-operator";
    return Metadata.of(
        sendPatch(address, suffix, METADATA_ONLY, JSON_PATCH, text(patch.json())).body());
  }

  private Transport.Answer sendPatch(
      Address address, String suffix, String accept, String contentType, String body) {
    String path = address.path() + suffix;
    return askForObject(
        "patch", address, call -> transport.send(call, "PATCH", path, accept, contentType, body));
  }

  /** Any other JSON would read as an object that has lost its marks. */
  private Transport.Answer askForObject(
      String verb, Address address, Function<Call, Transport.Answer> request) {
    Transport.Answer answer = ask(verb, address, request);
    if (Metadata.of(answer.body()).name().isEmpty()) {
      throw ApiException.unintelligible(call(verb, address));
    }
    return answer;
  }

  private Transport.Answer ask(
      String verb, Address address, Function<Call, Transport.Answer> request) {
    return discovery.noticing(() -> request.apply(call(verb, address)));
  }

  private static String text(JsonNode json) {
    return new String(Documents.bytes(json), UTF_8);
  }

  private Call call(String verb, Address address) {
    return new Call(verb, account, address);
  }
}
