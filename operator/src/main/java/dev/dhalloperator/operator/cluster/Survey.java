package dev.dhalloperator.operator.cluster;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks beyond an owner's own objects, for what a deletion must take into account. It lists with
 * the operator's rights, as the watches do, and with the account's where the operator has none.
 * Only verdicts come out of it, never what it has read.
 */
public final class Survey {
  private final Transport transport;
  private final Discovery discovery;
  private final Account account;

  /** What has become of a kind that discovery does not list. */
  public enum Fate {
    /** It was removed, and its objects went with it. */
    GONE,
    /** Its objects are still stored, and cannot be reached just now. */
    UNSERVED,
    /** Nobody here may list the definitions, which would tell. */
    UNKNOWN
  }

  Survey(Transport transport, Discovery discovery, Account account) {
    this.transport = transport;
    this.discovery = discovery;
    this.account = account;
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

  /**
   * Discovery also leaves a kind out while its extension server is down, and while its definition
   * serves no version.
   */
  public Fate fateOf(String group, String kind) {
    ServedKinds now = discovery.complete();
    if (now.preferred(group, kind).isPresent() || now.isUnavailable(group)) {
      return Fate.UNSERVED;
    }
    // The group of a definition must have a dot.
    if (!group.contains(".")) {
      return Fate.GONE;
    }
    Set<String> served = now.stored().stream().map(ResourceType::resourceName).collect(toSet());
    Predicate<String> isHidden = name -> name.endsWith("." + group) && !served.contains(name);
    var definitions = new Listing(ResourceType.DEFINITION, "", Listing.Detail.METADATA, Map.of());
    return collect(definitions, definition -> isHidden.test(Metadata.of(definition).name()))
        .map(
            hidden ->
                hidden.stream().anyMatch(each -> defines(Metadata.of(each).name(), kind))
                    ? Fate.UNSERVED
                    : Fate.GONE)
        .orElse(Fate.UNKNOWN);
  }

  private boolean defines(String definition, String kind) {
    return collect(
            Listing.of(ResourceType.DEFINITION.at("", definition), Listing.Detail.WHOLE),
            whole -> whole.at("/spec/names/kind").asText().equals(kind))
        .map(found -> !found.isEmpty())
        .orElse(true);
  }

  /** Gives nothing if neither may list. */
  private Optional<List<JsonNode>> collect(Listing listing, Predicate<JsonNode> wanted) {
    Address all = listing.type().at(listing.namespace(), "*");
    for (Call call : List.of(new Call("list", null, all), new Call("list", account, all))) {
      try {
        return Optional.of(listing.collect(transport, call, wanted));
      } catch (ApiException e) {
        if (!e.isForbidden()) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }
}
