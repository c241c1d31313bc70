package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.dhall.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One request for a pass. It is shown each version of the config in turn, to tell its result. */
final class ReconcileRequest {
  /** The field of the status in which the operator repeats the request that a pass began with. */
  static final String ACKNOWLEDGEMENT = "lastHandledReconcileAt";

  /** Starts a request that the operator is to acknowledge. */
  static final String AWAITED = "await:";

  private static final String ANNOTATION = Resource.GROUP + "/reconcile-at";

  /** The reasons of a config that is on its way, unless it is stalled. */
  private static final Set<String> WAITING = Set.of("Progressing", "DependencyNotReady");

  /** Ours, and those that others have put in its place, which are served by a later pass too. */
  private final Set<String> tokens = new HashSet<>();

  private final Set<String> earlierTokens;
  private final String token;
  private boolean acknowledged;

  ReconcileRequest(LiveConfig before, String token) {
    this.token = token;
    tokens.add(token);
    // A tool that restores the annotation must not make an earlier result look like ours.
    earlierTokens = new HashSet<>(List.of("", handledIn(before), askedIn(before)));
  }

  /** The merge patch that makes the request. */
  Json patch() {
    Json annotations = new Json.Obj(Map.of(ANNOTATION, new Json.Text(token)));
    return new Json.Obj(Map.of("metadata", new Json.Obj(Map.of("annotations", annotations))));
  }

  /** Whether the status comes from a pass that began after the request. */
  boolean isAcknowledgedIn(LiveConfig config) {
    if (!earlierTokens.contains(askedIn(config))) {
      tokens.add(askedIn(config));
    }
    acknowledged |= tokens.contains(handledIn(config));
    return acknowledged;
  }

  /** Whether that status is also a result, of the spec as it now is. */
  boolean isAnsweredIn(LiveConfig config) {
    return isAcknowledgedIn(config)
        && config.isObserved()
        && config
            .ready()
            .filter(ready -> !WAITING.contains(ready.reason()) || config.isStalled())
            .isPresent();
  }

  static String handledIn(LiveConfig config) {
    return text(config.status(ACKNOWLEDGEMENT));
  }

  private static String askedIn(LiveConfig config) {
    return text(config.json(), "metadata", "annotations", ANNOTATION);
  }
}
