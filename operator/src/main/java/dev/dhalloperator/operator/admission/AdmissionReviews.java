package dev.dhalloperator.operator.admission;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.DhallConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Speaks the AdmissionReview protocol on behalf of a {@link Reviewer}. */
final class AdmissionReviews {
  private static final Logger LOG = Logger.getLogger(AdmissionReviews.class);

  // The keys of spec.files can be of any length, and must not stay behind in a table of names.
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNameLength(Integer.MAX_VALUE).build())
              .build());

  // A warning travels as an HTTP header. The API server drops one that holds any of these.
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\s]+");
  private static final int LONGEST_WARNING = 350;
  private static final String CUT = "...";
  private static final String ADVICE =
      "; to check a change before you apply it, run: dhallctl plan FILE";

  private final Reviewer reviewer;
  private final BiConsumer<String, Duration> verdictTimes;

  AdmissionReviews(Reviewer reviewer, BiConsumer<String, Duration> verdictTimes) {
    this.reviewer = reviewer;
    this.verdictTimes = verdictTimes;
  }

  /** The JSON to answer with, or nothing if the body is no AdmissionReview. */
  Optional<String> answer(byte[] body, Duration budget) {
    long started = System.nanoTime();
    JsonNode request;
    try {
      request = JSON.readTree(body).path("request");
    } catch (IOException malformed) {
      return Optional.empty();
    }
    if (!request.path("uid").isTextual()) {
      return Optional.empty();
    }
    Verdict verdict = judge(request, budget);
    verdictTimes.accept(nameOf(verdict), Duration.ofNanos(System.nanoTime() - started));
    return Optional.of(respond(request.path("uid").asText(), verdict).toString());
  }

  private Verdict judge(JsonNode request, Duration budget) {
    if (!request.path("object").isObject()) {
      return new Verdict.Admitted(List.of());
    }
    try {
      Optional<DhallConfig> old = decode(request.path("oldObject"));
      return decode(request.path("object"))
          .map(config -> reviewer.review(config, old, budget))
          .orElseGet(() -> new Verdict.Unchecked("the webhook could not read it"));
    } catch (RuntimeException bug) {
      LOG.error("The webhook failed, and admitted a config unchecked", bug);
      return new Verdict.Unchecked("the webhook failed; the operator's log has the cause");
    }
  }

  private static Optional<DhallConfig> decode(JsonNode object) {
    if (!object.path("spec").isObject() || !object.at("/metadata/namespace").isTextual()) {
      return Optional.empty();
    }
    try {
      return Optional.of(JSON.treeToValue(object, DhallConfig.class));
    } catch (JsonProcessingException unreadable) {
      return Optional.empty();
    }
  }

  private static ObjectNode respond(String uid, Verdict verdict) {
    ObjectNode review =
        JSON.createObjectNode()
            .put("apiVersion", "admission.k8s.io/v1")
            .put("kind", "AdmissionReview");
    ObjectNode response = review.putObject("response").put("uid", uid);
    switch (verdict) {
      case Verdict.Admitted(var warnings) -> admit(response, warnings);
      case Verdict.Unchecked(var why) -> admit(response, List.of(uncheckedWarning(why)));
      case Verdict.Rejected(var message) ->
          response.put("allowed", false).putObject("status").put("message", message);
    }
    return review;
  }

  private static void admit(ObjectNode response, List<String> warnings) {
    ArrayNode lines = response.put("allowed", true).putArray("warnings");
    warnings.forEach(warning -> lines.add(oneLine(warning, LONGEST_WARNING)));
  }

  /** The advice comes after the cut, so that a long reason cannot push it out. */
  private static String uncheckedWarning(String why) {
    return oneLine("admitted unchecked: " + why, LONGEST_WARNING - ADVICE.length() - CUT.length())
        + ADVICE;
  }

  private static String oneLine(String warning, int longest) {
    String line = UNPRINTABLE.matcher(warning).replaceAll(" ");
    return line.codePointCount(0, line.length()) <= longest
        ? line
        : line.substring(0, line.offsetByCodePoints(0, longest)) + CUT;
  }

  private static String nameOf(Verdict verdict) {
    return switch (verdict) {
      case Verdict.Admitted _ -> "admitted";
      case Verdict.Unchecked _ -> "unchecked";
      case Verdict.Rejected _ -> "rejected";
    };
  }
}
