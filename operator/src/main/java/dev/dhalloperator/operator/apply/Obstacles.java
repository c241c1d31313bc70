package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Waves;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a dry run that failed for the sake of another object of the same owner from one that found
 * a real fault. One edit can both lift an obstacle and need it lifted.
 */
final class Obstacles {
  private static final Pattern QUOTA =
      Pattern.compile("(?:exceeded quota|failed quota|unknown for quota): ([^,: ]+)");
  private static final Pattern LIMIT_RANGE =
      Pattern.compile(
          "(?:usage|request ratio) per |or equal to \\S+ limit|failed quota: \\S+ must specify");
  private static final Pattern WEBHOOK =
      Pattern.compile("(?:admission|failed calling) webhook \"([^\"]+)\"");
  private static final Pattern BACKEND = Pattern.compile("https://([^./]+)\\.([^./]+)\\.svc");

  private final Session session;
  private final Map<ObjectId, Desired> wanted;
  private final Set<ObjectId> dropped;
  private final boolean prunes;
  private final Map<ObjectId, Optional<ObjectNode>> liveObjects = new ConcurrentHashMap<>();
  private final Map<ObjectId, Boolean> removable = new ConcurrentHashMap<>();

  Obstacles(Session session, List<Desired> objects, Past past) {
    this.session = session;
    wanted = objects.stream().collect(toMap(Desired::id, object -> object));
    dropped = past.tracked().stream().filter(id -> !wanted.containsKey(id)).collect(toSet());
    prunes = past.prunes();
  }

  /**
   * The objects that may lift a block: wanted ones by being written, and dropped ones by being
   * deleted early. Only a rule is deleted early, never anything that serves or stores.
   */
  Set<ObjectId> liftersOf(Step.Blocked blocked) {
    if (!(blocked.fault() instanceof ObjectFault.Refused(var _, ApiException refusal))) {
      return Set.of();
    }
    Desired object = blocked.object();
    List<ObjectId> rules =
        rules(object, refusal)
            .filter(
                id -> wanted.containsKey(id) || (isRemovable(id) && isReplacedInTime(id, object)))
            .toList();
    return Stream.of(
            needed(object, refusal).filter(wanted::containsKey),
            rules.stream(),
            rules.stream().filter(dropped::contains).flatMap(this::successorsOf))
        .flatMap(ids -> ids)
        .filter(id -> !id.equals(object.id()))
        .collect(toSet());
  }

  /** A rule that is renamed must be in force under its new name before it goes under the old. */
  private Stream<ObjectId> successorsOf(ObjectId rule) {
    Set<Kind> kinds = RefusingPolicy.kindsWith(rule);
    return wanted.keySet().stream()
        .filter(id -> kinds.contains(Kind.of(id)) && id.namespace().equals(rule.namespace()));
  }

  /** Whether all that may take a rule's place is there by the wave of an object. */
  private boolean isReplacedInTime(ObjectId rule, Desired object) {
    return successorsOf(rule).map(wanted::get).allMatch(other -> other.wave() <= object.wave());
  }

  /**
   * The other objects that hold what a refused one needs, and that this apply cannot move first.
   */
  List<ObjectId> occupants(Desired object, ApiException refusal) {
    ObjectId id = object.id();
    String message = refusal.unsafeMessage();
    Predicate<ObjectId> holds =
        other ->
            (message.contains("exceeded quota") && other.namespace().equals(id.namespace()))
                || Allocations.defaultClassIn(refusal).equals(Optional.of(other))
                || (WEBHOOK.matcher(message).find()
                    && message.contains(other.namespace() + "/" + other.name()));
    Stream<ObjectId> occupants =
        Allocations.areWhy(refusal)
            ? holdersOfPorts(object)
            : dropped.stream().filter(Kind.of(id)::matches).filter(holds);
    return occupants.sorted().toList();
  }

  private Stream<ObjectId> holdersOfPorts(Desired object) {
    ObjectNode manifest = object.manifest().tree();
    return all(id -> Kind.SERVICE.matches(id) && !id.equals(object.id()))
        .filter(id -> live(id).filter(held -> Allocations.overlap(held, manifest)).isPresent());
  }

  /** The wanted Services that are to hold less of something that a quota has run out of. */
  private Stream<ObjectId> shrinking(String namespace, String refusal) {
    return wanted.values().stream()
        .filter(
            other -> Kind.SERVICE.matches(other.id()) && other.id().namespace().equals(namespace))
        .filter(
            other ->
                Allocations.countedOf(other.manifest().tree()).entrySet().stream()
                    .filter(count -> refusal.contains(count.getKey() + "="))
                    .anyMatch(
                        count ->
                            live(other.id())
                                .map(held -> Allocations.countedOf(held).get(count.getKey()))
                                .filter(held -> held > count.getValue())
                                .isPresent()))
        .map(Desired::id);
  }

  /** The objects that admission looks up, or that hold or grant what the object needs. */
  private Stream<ObjectId> needed(Desired object, ApiException refusal) {
    var needed = new ArrayList<ObjectId>();
    // A new schema can mend any fault of a custom resource.
    needed.add(Kind.definitionOf(object.address().type()));
    if (refusal.isForbidden() || refusal.isNotFound()) {
      needed.addAll(referredToBy(object));
    }
    if (refusal.isUnauthorized()) {
      needed.addAll(grantsTo(refusal.call().account()));
    }
    if (Allocations.areWhy(refusal)) {
      holdersOfPorts(object).forEach(needed::add);
    }
    Allocations.defaultClassIn(refusal).ifPresent(needed::add);
    String message = refusal.unsafeMessage();
    found(QUOTA, message)
        .flatMap(_ -> shrinking(object.id().namespace(), message))
        .forEach(needed::add);
    RefusingPolicy.in(message).forEach(refusing -> needed.addAll(inputsOf(refusing, object)));
    if (WEBHOOK.matcher(message).find() || refusal.isConversionFailure()) {
      needed.add(Kind.NAMESPACE.named("", object.id().namespace()));
      found(BACKEND, message).forEach(url -> needed.addAll(behind(url.group(2), url.group(1))));
    }
    return needed.stream();
  }

  /** The quota, limit range, policy or webhook that refused. */
  private Stream<ObjectId> rules(Desired object, ApiException refusal) {
    String message = refusal.unsafeMessage();
    String namespace = object.id().namespace();
    return Stream.of(
            found(QUOTA, message).map(quota -> Kind.QUOTA.named(namespace, quota.group(1))),
            found(LIMIT_RANGE, message)
                .filter(
                    _ -> Kind.POD.matches(object.id()) || Kind.VOLUME_CLAIM.matches(object.id()))
                .flatMap(_ -> all(Kind.LIMIT_RANGE::matches))
                .filter(range -> range.namespace().equals(namespace)),
            RefusingPolicy.in(message)
                .flatMap(refusing -> Stream.of(refusing.policy(), refusing.binding())),
            found(WEBHOOK, message).flatMap(webhook -> configurationsOf(webhook.group(1))))
        .flatMap(ids -> ids);
  }

  private List<ObjectId> referredToBy(Desired object) {
    String namespace = object.id().namespace();
    var needed = new ArrayList<>(List.of(Kind.NAMESPACE.named("", namespace)));
    if (object.id().group().equals(Kind.RBAC)) {
      needed.add(roleOf(object));
    } else if (Kind.VOLUME_CLAIM.matches(object.id())) {
      live(object.id())
          .map(claim -> claim.at("/spec/storageClassName").asText())
          .ifPresent(storage -> needed.add(Kind.STORAGE_CLASS.named("", storage)));
    } else if (Kind.POD.matches(object.id())) {
      PodNeeds.admittedWith(object.manifest().tree().path("spec"), namespace).forEach(needed::add);
    }
    return needed;
  }

  /** The role that a binding grants. */
  static ObjectId roleOf(Desired binding) {
    JsonNode role = binding.manifest().tree().path("roleRef");
    String name = role.path("name").asText();
    return role.path("kind").asText().equals(Kind.ROLE.name())
        ? Kind.ROLE.named(binding.id().namespace(), name)
        : Kind.CLUSTER_ROLE.named("", name);
  }

  /** The bindings that name an account, and their roles. */
  private List<ObjectId> grantsTo(@Nullable Account account) {
    Predicate<JsonNode> isAccount =
        subject ->
            account != null
                && subject.path("name").asText().equals(account.name())
                && subject.path("namespace").asText().equals(account.namespace());
    return wanted.values().stream()
        .filter(other -> other.id().group().equals(Kind.RBAC))
        .filter(other -> other.manifest().tree().path("subjects").valueStream().anyMatch(isAccount))
        .flatMap(binding -> Stream.of(binding.id(), roleOf(binding)))
        .toList();
  }

  /** What a policy reads beside the object: its namespace's labels, and its parameters. */
  private List<ObjectId> inputsOf(RefusingPolicy refusing, Desired object) {
    JsonNode reference = specOf(refusing.binding()).path("paramRef");
    String kind = specOf(refusing.policy()).at("/paramKind/kind").asText();
    Predicate<Desired> isParameter =
        other -> {
          if (reference.has("name")) {
            return other.id().name().equals(reference.path("name").asText());
          }
          Metadata metadata = Metadata.of(other.manifest().tree());
          return reference
              .at("/selector/matchLabels")
              .propertyStream()
              .allMatch(label -> metadata.label(label.getKey()).equals(label.getValue().asText()));
        };
    return Stream.concat(
            Stream.of(Kind.NAMESPACE.named("", object.id().namespace())),
            wanted.values().stream()
                .filter(other -> other.id().kind().equals(kind))
                .filter(isParameter)
                .map(Desired::id))
        .toList();
  }

  private JsonNode specOf(ObjectId id) {
    return Optional.ofNullable(wanted.get(id))
        .map(own -> own.manifest().tree())
        .or(() -> live(id))
        .orElseGet(Documents::object)
        .path("spec");
  }

  /** A webhook whose Service is the owner's may be mended by anything that runs beside that. */
  private List<ObjectId> behind(String namespace, String service) {
    return wanted.containsKey(Kind.SERVICE.named(namespace, service))
        ? all(id -> id.namespace().equals(namespace) && Kind.of(id).isBuiltIn()).toList()
        : List.of();
  }

  private Stream<ObjectId> configurationsOf(String webhook) {
    return all(id ->
            id.group().equals(Kind.ADMISSION) && id.kind().endsWith("WebhookConfiguration"))
        .filter(
            id ->
                live(id).stream()
                    .flatMap(configuration -> configuration.path("webhooks").valueStream())
                    .anyMatch(each -> each.path("name").asText().equals(webhook)));
  }

  private Stream<ObjectId> all(Predicate<ObjectId> test) {
    return Stream.concat(wanted.keySet().stream(), dropped.stream()).filter(test);
  }

  private boolean isRemovable(ObjectId id) {
    return prunes
        && dropped.contains(id)
        && removable.computeIfAbsent(
            id,
            _ ->
                !Pruner.plan(session, inOneWave(List.of(id)), retention())
                    .ids(Action.PRUNE)
                    .isEmpty());
  }

  /** Deletes dropped objects that {@link #liftersOf} has named. */
  ChangeSet remove(List<ObjectId> rules) {
    return Pruner.prune(session, inOneWave(rules), retention());
  }

  private static Map<ObjectId, Integer> inOneWave(List<ObjectId> rules) {
    return rules.stream().collect(toMap(rule -> rule, _ -> Waves.DEFAULT));
  }

  private Retention retention() {
    return Retention.beside(List.copyOf(wanted.values()), ChangeSet.EMPTY);
  }

  /** What cannot be read is not known to be in the way. */
  private Optional<ObjectNode> live(ObjectId id) {
    return liveObjects.computeIfAbsent(
        id,
        _ -> {
          try {
            return session
                .discovery()
                .find(id.group(), id.kind())
                .flatMap(type -> session.client().get(type.at(id.namespace(), id.name())));
          } catch (ApiException e) {
            return Optional.empty();
          }
        });
  }

  private static Stream<MatchResult> found(Pattern pattern, String message) {
    return pattern.matcher(message).results().limit(1);
  }
}
