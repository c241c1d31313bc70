package dev.dhalloperator.operator.reconcile.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Decoys;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What each Job of a render is to do, as a digest that may stand in status. Only the Jobs that must
 * run once for each definition have one: those with {@code recreate}, and those among waves.
 *
 * @param digests by each Job's identity as it was written
 */
public record JobDefinitions(Map<ObjectId, String> digests) {
  public static final JobDefinitions NONE = new JobDefinitions(Map.of());

  /** Kubernetes changes these in a Job that exists, so they rerun none that has gone either. */
  private static final List<String> CHANGED_IN_PLACE =
      List.of(
          "activeDeadlineSeconds",
          "backoffLimit",
          "maxFailedIndexes",
          "parallelism",
          "podReplacementPolicy",
          "suspend",
          "ttlSecondsAfterFinished");

  private static final int DIGITS = 32;

  /**
   * Of what a slot has just rendered. Anyone who reads status could test guesses against a digest,
   * so if a secret was used, the Jobs are taken from a second render that has none.
   */
  public static JobDefinitions of(RenderedConfig rendered, ConfigRenders.Slot slot) {
    boolean hasWaves = rendered.manifests().stream().map(Manifest::wave).distinct().count() > 1;
    List<Manifest> jobs =
        rendered.manifests().stream()
            .filter(each -> each.isJob() && (hasWaves || each.asksToBeRecreated()))
            .toList();
    if (jobs.isEmpty()) {
      return NONE;
    }
    Map<ObjectId, Manifest> twins =
        (rendered.usesSecrets() ? withoutSecrets(slot) : jobs)
            .stream().collect(toMap(Manifest::id, each -> each));
    // Taking any edit for a change of the Job may repeat a run, but never skips one.
    String ofWholeRender = digest(rendered.revision().getBytes(UTF_8));
    return new JobDefinitions(
        jobs.stream()
            .collect(
                toMap(
                    Manifest::id,
                    job ->
                        Optional.ofNullable(twins.get(job.id()))
                            .map(JobDefinitions::digest)
                            .orElse(ofWholeRender))));
  }

  /** The same draft, in which each of these Jobs has its definition. */
  public Draft addTo(Draft draft) {
    return digests.isEmpty()
        ? draft
        : new Draft(
            draft.config(), draft.rendered(), draft.objects().stream().map(this::addTo).toList());
  }

  private Desired addTo(Desired object) {
    String digest = digests.get(object.manifest().id());
    return digest == null ? object : object.definedAs(digest);
  }

  private static List<Manifest> withoutSecrets(ConfigRenders.Slot slot) {
    try {
      return slot.renderAgain(Decoys::constantIn).stream()
          .map(Manifest::of)
          .filter(Manifest::isJob)
          .toList();
    } catch (DhallException e) {
      if (e.reason() == Reason.LIMIT_EXCEEDED) {
        throw e;
      }
      if (e.retryable()) {
        // A passing fault must not give the Jobs other definitions. It would strike this too.
        var _ = slot.renderAgain(UnaryOperator.identity());
      }
      return List.of();
    }
  }

  static String digest(Manifest job) {
    ObjectNode spec = job.tree().path("spec") instanceof ObjectNode own ? own : Documents.object();
    spec.remove(CHANGED_IN_PLACE);
    return digest(Documents.bytes(inOrder(spec)));
  }

  private static String digest(byte[] content) {
    return Documents.digest(content).substring(0, DIGITS);
  }

  /** YAML and maps keep the order of their keys, which means nothing. */
  private static Object inOrder(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(JobDefinitions::inOrder).toList();
    }
    var fields = new TreeMap<String, Object>();
    value.forEachEntry((key, inner) -> fields.put(key, inOrder(inner)));
    return value.isObject() ? fields : value;
  }
}
