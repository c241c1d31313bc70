package dev.dhalloperator.manifests.health;

import dev.dhalloperator.manifests.ObjectId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The kinds of Gateway API, which have no {@code Ready} condition. Details name a listener or a
 * parent by its place in the spec, since its name could have come from a secret.
 */
final class GatewayRules {
  private static final String GROUP = "gateway.networking.k8s.io";
  private static final String EXPERIMENTAL_GROUP = "gateway.networking.x-k8s.io";

  private static final String ACCEPTED = "Accepted";
  private static final String PROGRAMMED = "Programmed";
  private static final String RESOLVED_REFS = "ResolvedRefs";

  /** Refusals of the object itself. Any other can end when a Gateway, Secret or Service arrives. */
  private static final Set<String> FINAL_REFUSALS =
      Set.of(
          "Invalid",
          "Unsupported",
          "UnsupportedAddress",
          "UnsupportedProtocol",
          "UnsupportedValue",
          "IncompatibleFilters");

  private final LivePart spec;
  private final LivePart status;
  private final long generation;
  private final String namespace;

  private GatewayRules(ObjectId id, LivePart object) {
    spec = object.at("spec");
    status = object.at("status");
    generation = object.at("metadata", "generation").number().orElse(0);
    namespace = id.namespace();
  }

  /** Nothing, if the kind is not one of these. */
  static Optional<Health> judge(ObjectId id, LivePart object) {
    if (!id.group().equals(GROUP) && !id.group().equals(EXPERIMENTAL_GROUP)) {
      return Optional.empty();
    }
    var rules = new GatewayRules(id, object);
    return Optional.ofNullable(
        switch (id.kind()) {
          case "GatewayClass" -> rules.accepted("it", new Conditions(rules.status));
          case "Gateway", "ListenerSet", "XListenerSet" -> rules.gateway();
          case "HTTPRoute", "GRPCRoute", "TLSRoute", "TCPRoute", "UDPRoute" -> rules.route();
          case "BackendTLSPolicy", "XBackendTrafficPolicy" -> rules.policy();
          default -> null;
        });
  }

  private Health gateway() {
    var own = new Conditions(status);
    Health whole =
        accepted("it", own)
            .then(() -> holds("it", own, PROGRAMMED))
            .then(() -> holdsIfReported("it", own, RESOLVED_REFS));
    List<LivePart> listeners = spec.at("listeners").items().toList();
    return worst(
        Stream.concat(
            Stream.of(whole),
            IntStream.range(0, listeners.size())
                .mapToObj(i -> listener("spec.listeners[" + i + "]", listeners.get(i)))));
  }

  /** A Gateway is Accepted and Programmed as soon as one of its listeners works. */
  private Health listener(String subject, LivePart listener) {
    return worst(
        status
            .at("listeners")
            .items()
            .filter(entry -> entry.at("name").text().equals(listener.at("name").text()))
            .map(Conditions::new)
            .map(
                reported ->
                    (reported.has(ACCEPTED) ? accepted(subject, reported) : Health.CURRENT)
                        .then(() -> holdsIfReported(subject, reported, RESOLVED_REFS))
                        .then(
                            () -> lacks(subject, reported, "Conflicted", Health.State.IN_PROGRESS))
                        .then(() -> holdsIfReported(subject, reported, PROGRAMMED))));
  }

  private Health route() {
    List<LivePart> wanted = spec.at("parentRefs").items().toList();
    List<LivePart> reported = status.at("parents").items().toList();
    if (wanted.isEmpty() && spec.at("useDefaultGateways").text().equals("All")) {
      return attachment("it", reported);
    }
    return worst(
        IntStream.range(0, wanted.size())
            .mapToObj(
                i ->
                    attachment(
                        "its attachment to spec.parentRefs[" + i + "]",
                        reportsOn(Parent.of(wanted.get(i), namespace), reported))));
  }

  /** Some controllers leave the port or the section out of a report, and some add the section. */
  private List<LivePart> reportsOn(Parent parent, List<LivePart> reported) {
    List<LivePart> exact = reportsWhere(parent::equals, reported);
    return exact.isEmpty() ? reportsWhere(parent::mayBe, reported) : exact;
  }

  private List<LivePart> reportsWhere(Predicate<Parent> sought, List<LivePart> reported) {
    return reported.stream()
        .filter(entry -> sought.test(Parent.of(entry.at("parentRef"), namespace)))
        .toList();
  }

  /** A policy has no status until a route uses its target, which may never happen. */
  private Health policy() {
    List<LivePart> ancestors = status.at("ancestors").items().toList();
    return ancestors.isEmpty() ? Health.CURRENT : attachment("it", ancestors);
  }

  /** A controller that was removed leaves its report behind, so old ones yield to any new one. */
  private Health attachment(String subject, List<LivePart> reports) {
    if (reports.isEmpty()) {
      return Health.inProgress("no controller has reported on " + subject);
    }
    List<Conditions> all = reports.stream().map(Conditions::new).toList();
    List<Conditions> fresh =
        all.stream().filter(report -> !report.isOlder(ACCEPTED, generation)).toList();
    return worst(
        (fresh.isEmpty() ? all : fresh)
            .stream()
                .map(
                    report ->
                        // One that fell back to an earlier spec keeps that generation in Accepted.
                        lacks(subject, report, "PartiallyInvalid", Health.State.FAILED)
                            .then(() -> accepted(subject, report))
                            .then(() -> holdsIfReported(subject, report, RESOLVED_REFS))
                            .then(() -> holdsIfReported(subject, report, PROGRAMMED))));
  }

  private Health accepted(String subject, Conditions reported) {
    boolean refused =
        reported.is(ACCEPTED, "False")
            && !reported.isOlder(ACCEPTED, generation)
            && FINAL_REFUSALS.contains(reported.reasonOf(ACCEPTED));
    return refused
        ? Health.failed(subject + " " + reported.describe(ACCEPTED))
        : holds(subject, reported, ACCEPTED);
  }

  private Health holds(String subject, Conditions reported, String type) {
    if (reported.isOlder(type, generation)) {
      return Health.UNOBSERVED;
    }
    return reported.is(type, "True")
        ? Health.CURRENT
        : Health.inProgress(subject + " " + reported.describe(type));
  }

  private Health holdsIfReported(String subject, Conditions reported, String type) {
    return reported.has(type) ? holds(subject, reported, type) : Health.CURRENT;
  }

  private Health lacks(String subject, Conditions reported, String type, Health.State otherwise) {
    return reported.is(type, "True") && !reported.isOlder(type, generation)
        ? new Health(otherwise, subject + " " + reported.describe(type))
        : Health.CURRENT;
  }

  /** The first of those that are furthest from healthy. */
  private static Health worst(Stream<Health> parts) {
    return parts.max(Comparator.comparing(Health::state)).orElse(Health.CURRENT);
  }

  /** A {@code parentRef} with its defaults, which a controller may or may not write out. */
  private record Parent(
      String group, String kind, String namespace, String name, String section, long port) {

    static Parent of(LivePart ref, String ownNamespace) {
      String group = textOr(ref.at("group"), GROUP);
      return new Parent(
          // The meshes that attach routes to Services spell the core group in both ways.
          group.equals("core") ? "" : group,
          textOr(ref.at("kind"), "Gateway"),
          textOr(ref.at("namespace"), ownNamespace),
          ref.at("name").text(),
          ref.at("sectionName").text(),
          ref.at("port").number().orElse(0));
    }

    private static String textOr(LivePart field, String otherwise) {
      return field.exists() ? field.text() : otherwise;
    }

    /** Whether the two agree in all that both give. */
    boolean mayBe(Parent other) {
      return whole().equals(other.whole())
          && (section.isEmpty() || other.section.isEmpty() || section.equals(other.section))
          && (port == 0 || other.port == 0 || port == other.port);
    }

    private Parent whole() {
      return new Parent(group, kind, namespace, name, "", 0);
    }
  }
}
