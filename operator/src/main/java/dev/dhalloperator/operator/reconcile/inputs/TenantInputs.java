package dev.dhalloperator.operator.reconcile.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Restarts;
import dev.dhalloperator.manifests.config.ConfigInputs;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Discovery;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.RightsWording;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.source.ReferencedObjects;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads, for one render and as the config's account, the objects that a config refers to. */
public final class TenantInputs implements ReferencedObjects, ConfigInputs.Reader {
  private static final String HEADERS_KEY = "headers.dhall";
  private static final String AGE_KEY_SUFFIX = ".agekey";

  private final DhallConfig config;
  private final Discovery discovery;
  private final Accounts accounts;
  private final References references;
  private final Map<Address, Optional<ObjectNode>> objects = new LinkedHashMap<>();
  private final List<byte[]> secrets = new ArrayList<>();

  public TenantInputs(
      DhallConfig config, Discovery discovery, Accounts accounts, References references) {
    this.config = config;
    this.discovery = discovery;
    this.accounts = accounts;
    this.references = references;
    references.clear();
  }

  @Override
  public Optional<JsonNode> read(String group, String kind, String name) {
    try {
      return discovery.find(group, kind).flatMap(type -> readIfServed(type, name));
    } catch (ApiException e) {
      if (!e.isKindUnserved()) {
        throw e;
      }
      // The kind has moved to another version, which discovery now has.
      return discovery.find(group, kind).flatMap(type -> read(type, name));
    }
  }

  @Override
  public String namespace() {
    return config.key().namespace();
  }

  @Override
  public Optional<EnvironmentValue> variable(Variable.Referenced variable) {
    ResourceType type = variable.secret() ? ResourceType.SECRET : ResourceType.CONFIG_MAP;
    Optional<ObjectNode> object = read(type, variable.object());
    Optional<byte[]> value =
        object.flatMap(found -> valueOf(found, variable.key(), variable.secret()));
    if (value.isEmpty() && !variable.optional()) {
      throw absent("spec.env", type.kind(), variable.object(), variable.key(), object);
    }
    if (variable.secret()) {
      value.ifPresent(secrets::add);
    }
    return value.map(variable::holding);
  }

  @Override
  public EnvironmentValue importHeaders(String name) {
    Optional<ObjectNode> secret = read(ResourceType.SECRET, name);
    JsonNode data = secret.map(found -> found.path("data")).orElse(MissingNode.getInstance());
    String key = data.size() == 1 ? data.fieldNames().next() : HEADERS_KEY;
    byte[] headers =
        decoded(data.path(key))
            .orElseThrow(() -> absent("spec.importHeadersSecretRef", "Secret", name, key, secret));
    return EnvironmentValue.secret(headers);
  }

  @Override
  public DecryptionKeys decryptionKeys(String name) {
    ObjectNode secret =
        read(ResourceType.SECRET, name)
            .orElseThrow(() -> noKeys("there is no Secret " + name + " in this namespace", name));
    Map<String, String> texts = new HashMap<>();
    secret
        .path("data")
        .forEachEntry(
            (key, value) -> {
              if (key.endsWith(AGE_KEY_SUFFIX)) {
                decoded(value).ifPresent(text -> texts.put(key, new String(text, UTF_8)));
              }
            });
    if (texts.isEmpty()) {
      throw noKeys(
          "Secret %s has no entry whose name ends in %s, and only age keys are supported"
              .formatted(name, AGE_KEY_SUFFIX),
          name);
    }
    return new DecryptionKeys.Given("Secret " + name, () -> texts);
  }

  private Failure noKeys(String why, String secret) {
    return new Failure(
        Problem.passing(ReadyReason.DecryptionError, "spec.decryption: " + why)
            .at("spec.decryption.secretRef")
            .withHint(
                "Such a Secret is made with: kubectl -n %s create secret generic %s --from-file=age%s=KEYFILE"
                    .formatted(namespace(), secret, AGE_KEY_SUFFIX)));
  }

  /** The salt that one of the config's own ConfigMaps or Secrets has now, or an empty text. */
  String salt(ObjectId id) {
    ResourceType type = id.kind().equals("Secret") ? ResourceType.SECRET : ResourceType.CONFIG_MAP;
    Address address = type.at(id.namespace(), id.name());
    try {
      return accounts
          .require(Accounts.of(config))
          .getMetadata(address)
          .map(metadata -> metadata.annotation(Restarts.SALT))
          .orElse("");
    } catch (ApiException e) {
      // The right to read a new object may come with the config's own namespace and bindings.
      if (e.isForbidden()
          && !new Inventory(config.statusOrEmpty().inventory()).ids().contains(id)) {
        return "";
      }
      throw unreadable(e, address);
    }
  }

  /** The values of the variables that came from Secrets. */
  List<byte[]> secrets() {
    return List.copyOf(secrets);
  }

  /** Differs if any object that was read does. */
  List<Optional<ResourceVersion>> versions() {
    return objects.values().stream()
        .map(object -> object.map(found -> Metadata.of(found).resourceVersion()))
        .toList();
  }

  private static Optional<byte[]> valueOf(ObjectNode object, String key, boolean secret) {
    JsonNode value = object.path("data").path(key);
    if (secret) {
      return decoded(value);
    }
    return value.isTextual()
        ? Optional.of(value.asText().getBytes(UTF_8))
        : decoded(object.path("binaryData").path(key));
  }

  private static Optional<byte[]> decoded(JsonNode base64) {
    return base64.isMissingNode()
        ? Optional.empty()
        : Optional.of(Base64.getDecoder().decode(base64.asText("")));
  }

  private Optional<ObjectNode> read(ResourceType type, String name) {
    try {
      return readIfServed(type, name);
    } catch (ApiException e) {
      throw unreadable(e, type.at(namespace(), name));
    }
  }

  /** Passes on the server's own answer when it does not serve this version of the kind. */
  private Optional<ObjectNode> readIfServed(ResourceType type, String name) {
    return objects.computeIfAbsent(
        type.at(namespace(), name),
        address -> {
          ApiClient client = accounts.require(Accounts.of(config));
          try {
            return references.read(client, address);
          } catch (ApiException e) {
            throw e.isKindUnserved() ? e : unreadable(e, address);
          }
        });
  }

  private Failure unreadable(ApiException e, Address address) {
    return new Failure(
        RightsWording.ofRead(e, Accounts.of(config), address)
            .orElseGet(
                () -> Problem.passing(ReadyReason.SourceError, String.valueOf(e.getMessage()))));
  }

  private static Failure absent(
      String field, String kind, String name, String key, Optional<ObjectNode> object) {
    String message =
        object.isPresent()
            ? "%s: %s %s has no key %s".formatted(field, kind, name, key)
            : "%s: there is no %s %s in this namespace".formatted(field, kind, name);
    return new Failure(Problem.passing(ReadyReason.SourceError, message).at(field));
  }
}
