package dev.dhalloperator.operator.cluster;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Looks beyond an owner's own objects, for what a deletion or a health check must take into
 * account. It lists with the operator's rights, as the watches do, and with the account's where the
 * operator is confined away. Only verdicts and the names of kinds come out of it, never an object
 * that it has read.
 */
public final class Survey {
  /** A definition that serves no version, and is left so for longer, has been retired. */
  private static final Duration LONGEST_UPGRADE = Duration.ofMinutes(5);

  private final Transport transport;
  private final Discovery discovery;
  private final Account account;
  private final Set<String> namespaces;

  /** What has become of a kind that discovery does not list. */
  public enum Fate {
    /** It was removed, and its objects went with it. */
    GONE,
    /** Its objects are still stored, and cannot be reached just now. */
    UNSERVED,
    /** Nobody here may list the definitions, which would tell. */
    UNKNOWN
  }

  Survey(Transport transport, Discovery discovery, Account account, Set<String> namespaces) {
    this.transport = transport;
    this.discovery = discovery;
    this.account = account;
    this.namespaces = namespaces;
  }

  /**
   * Whether any object that may be listed passes a test.
   *
   * @param namespace empty for all
   */
  public boolean findsAny(ResourceType type, String namespace, Predicate<Metadata> test) {
    var listing = new Listing(type, namespace, Listing.Detail.METADATA, Map.of());
    return collect(listing, object -> test.test(Metadata.of(object)))
        .filter(found -> !found.isEmpty())
        .isPresent();
  }

  /** Whether a list shows that no object at an address passes a test. */
  public boolean surelyLacks(Address address, Predicate<Metadata> test) {
    try {
      return collect(
              Listing.of(address, Listing.Detail.METADATA), each -> test.test(Metadata.of(each)))
          .filter(List::isEmpty)
          .isPresent();
    } catch (ApiException e) {
      return false;
    }
  }

  /** Whether there is known to be a storage class of this name that passes the test. */
  public boolean hasStorageClass(String name, Predicate<JsonNode> test) {
    Address address = ResourceType.STORAGE_CLASS.at("", name);
    return address.isPossible()
        && collect(Listing.of(address, Listing.Detail.WHOLE), test)
            .filter(found -> !found.isEmpty())
            .isPresent();
  }

  /**
   * Discovery also leaves a kind out while its extension server is down, and while its definition
   * serves no version.
   */
  public Fate fateOf(String group, String kind) {
    ServedKinds now = discovery.complete();
    if (now.preferred(group, kind).isPresent() || now.unavailableGroups().contains(group)) {
      return Fate.UNSERVED;
    }
    // The group of a definition must have a dot.
    if (!group.contains(".")) {
      return Fate.GONE;
    }
    return hiddenDefinitions(now, name -> name.endsWith("." + group))
        .map(
            hidden ->
                hidden.stream().anyMatch(each -> each.at("/spec/names/kind").asText().equals(kind))
                    ? Fate.UNSERVED
                    : Fate.GONE)
        .orElse(Fate.UNKNOWN);
  }

  /**
   * The groups and resources that cannot be listed just now, and whose objects a namespace's
   * deletion would take once they return. It passes over a kind that stays unserved.
   */
  public List<String> unlistableInNamespaces(ServedKinds now) {
    Stream<String> hidden =
        hiddenDefinitions(now, _ -> true).orElse(List.of()).stream()
            .filter(definition -> definition.at("/spec/scope").asText().equals("Namespaced"))
            .map(Metadata::of)
            .filter(Survey::isRecentlyEdited)
            .map(Metadata::name);
    return Stream.concat(now.unavailableGroups().stream(), hidden).sorted().toList();
  }

  /** Whether the server has ever served a definition's kind. Until then it can have no objects. */
  public static boolean isEstablished(JsonNode definition) {
    return definition
        .at("/status/conditions")
        .valueStream()
        .filter(condition -> condition.path("type").asText().equals("Established"))
        .anyMatch(condition -> condition.path("status").asText().equals("True"));
  }

  private static boolean isRecentlyEdited(Metadata definition) {
    Instant since = Instant.now().minus(LONGEST_UPGRADE);
    return definition.managedFields().stream()
        .filter(entry -> entry.has("time") && !entry.has("subresource"))
        .anyMatch(entry -> Instant.parse(entry.path("time").asText()).isAfter(since));
  }

  /** Those that may have objects, and serve no version. */
  private Optional<List<JsonNode>> hiddenDefinitions(ServedKinds now, Predicate<String> named) {
    Set<String> served = now.stored().stream().map(ResourceType::resourceName).collect(toSet());
    Predicate<String> isHidden = named.and(name -> !served.contains(name));
    var definitions = new Listing(ResourceType.DEFINITION, "", Listing.Detail.METADATA, Map.of());
    return collect(definitions, definition -> isHidden.test(Metadata.of(definition).name()))
        .map(hidden -> hidden.stream().flatMap(this::wholeIfEstablished).toList());
  }

  private Stream<JsonNode> wholeIfEstablished(JsonNode definition) {
    Address address = ResourceType.DEFINITION.at("", Metadata.of(definition).name());
    return collect(Listing.of(address, Listing.Detail.WHOLE), Survey::isEstablished)
        .orElse(List.of())
        .stream();
  }

  /**
   * Gives nothing if neither may list. Where the operator is meant to have the right, a refusal is
   * a failure like any other: a server that is starting refuses everyone.
   */
  private Optional<List<JsonNode>> collect(Listing listing, Predicate<JsonNode> wanted) {
    Address all = listing.type().at(listing.namespace(), "*");
    boolean confinedAway = !namespaces.isEmpty() && !namespaces.contains(listing.namespace());
    for (Call call : List.of(new Call("list", null, all), new Call("list", account, all))) {
      try {
        return Optional.of(discovery.noticing(() -> listing.collect(transport, call, wanted)));
      } catch (ApiException e) {
        boolean byServer = !e.unsafeMessage().isEmpty();
        if (!(confinedAway && e.isForbidden() && byServer)) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }
}
