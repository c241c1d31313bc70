package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that the API server refused or did not answer. {@link #getMessage()} is safe to show:
 * it has neither the server's text nor the HTTP client's, either of which can quote a Secret.
 */
public final class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int NO_ANSWER = 0;

  private final transient Call call;
  private final int code;
  private final transient JsonNode status;
  private final Duration retryAfter;

  /**
   * What was asked.
   *
   * @param account who was impersonated, if anyone
   * @param address the object, unless the request was for none in particular
   */
  public record Call(String verb, @Nullable Account account, @Nullable Address address) {
    @Override
    public String toString() {
      return address == null ? verb : verb + " " + address.id();
    }
  }

  /** One field that the server objected to. The message may quote the field's value. */
  public record Cause(String field, String reason, String unsafeMessage) {}

  private ApiException(String message, Call call, int code, JsonNode status, Duration retryAfter) {
    super(message, null, false, false);
    this.call = call;
    this.code = code;
    this.status = status;
    this.retryAfter = retryAfter;
  }

  /** For an answer with an error code, whose body is a Kubernetes {@code Status}. */
  static ApiException refused(Call call, int code, JsonNode status, @Nullable String retryAfter) {
    String reason = status.path("reason").asText();
    String answer = reason.matches("[A-Za-z]+") ? code + " " + reason : Integer.toString(code);
    return new ApiException(
        "the API server answered " + answer + " to: " + call,
        call,
        code,
        status,
        RetryAfter.of(code, retryAfter, status));
  }

  static ApiException unanswered(Call call, Throwable cause) {
    return new ApiException(
        "the API server did not answer (%s) to: %s"
            .formatted(cause.getClass().getSimpleName(), call),
        call,
        NO_ANSWER,
        MissingNode.getInstance(),
        Duration.ZERO);
  }

  /** For a request that was not sent, because the server has asked for a pause. */
  static ApiException putOff(Call call, Duration left) {
    return new ApiException(
        "the API server has asked for a pause (429), which holds up: " + call,
        call,
        429,
        MissingNode.getInstance(),
        left);
  }

  /** For a success that is not what was asked for, such as a proxy's sign-in page. */
  static ApiException unintelligible(Call call) {
    return new ApiException(
        "the API server, or a proxy before it, sent an unreadable answer to: " + call,
        call,
        NO_ANSWER,
        MissingNode.getInstance(),
        Duration.ZERO);
  }

  public Call call() {
    return call;
  }

  /** The HTTP status, or 0 if there was no answer that could be read. */
  public int code() {
    return code;
  }

  public boolean isForbidden() {
    return code == 403;
  }

  /** Whether it was RBAC that refused, rather than admission. */
  public boolean isUnauthorized() {
    return isForbidden() && unsafeMessage().matches("(?s).*User \"[^\"]+\" cannot [a-z:-]+ .*");
  }

  /** Whether validation or admission refused the object for what it holds. */
  public boolean isVerdict() {
    return !unsafeMessage().isEmpty()
        && (code == 400
            || code == 422
            || (isForbidden() && !isUnauthorized())
            // The allocator finds this before validation does, and calls it an internal error.
            || (code == 500 && unsafeMessage().contains("duplicate nodePort")));
  }

  /**
   * Whether a webhook, a policy or an admission plugin refused, rather than the kind's own rules.
   */
  public boolean isOfAdmission() {
    return isVerdict()
        && (isForbidden()
            || unsafeMessage().matches("(?s).*(admission webhook \"|['\"] denied request).*"));
  }

  /** Whether the server could not convert the object from one of its kind's versions to another. */
  public boolean isConversionFailure() {
    return code == 500
        && unsafeMessage()
            .matches(
                "(?s).*(conversion webhook for|to an invalid group/version|no corresponding type).*");
  }

  /** Whether the server is away or overloaded, so that a request for any object would fail. */
  public boolean isOutage() {
    return code == NO_ANSWER || code == 429 || code > 500;
  }

  public boolean isNotFound() {
    return code == 404;
  }

  /**
   * Whether the server looked for the very object that was asked for, and did not find it. A 404
   * can also mean that its kind is not served at that version just now.
   */
  public boolean isObjectAbsent() {
    Address address = call.address();
    return isNotFound() && address != null && missingName().equals(address.name());
  }

  /** Whether the namespace that the object was to go into does not exist. */
  public boolean isNamespaceAbsent() {
    Address address = call.address();
    return isNotFound()
        && address != null
        && status.at("/details/kind").asText().equals("namespaces")
        && missingName().equals(address.namespace());
  }

  /** Whether this is a 404 for the path, rather than for any object. */
  public boolean isKindUnserved() {
    return isNotFound() && missingName().isEmpty();
  }

  public boolean isConflict() {
    return code == 409;
  }

  /** Whether the object would be larger than the server, or etcd behind it, takes. */
  public boolean isTooLarge() {
    return code == 413
        || (code == 500
            && unsafeMessage().matches("(?s).*(request is too large|message larger than max).*"));
  }

  /** Whether the server found the object itself wrong, so that sending it again cannot help. */
  public boolean isInvalid() {
    // Server-side apply reports a field of the wrong type or name as an internal error.
    return code == 400
        || isTooLarge()
        || code == 422
        || (code == 500
            && unsafeMessage().matches("(?s)failed to (create typed patch|convert) .*"));
  }

  /** How long the server asked to be left alone; zero if it did not. */
  Duration retryAfter() {
    return retryAfter;
  }

  private String missingName() {
    return status.at("/details/name").asText();
  }

  /** The server's own words, which may quote any value of the object. Redact before showing. */
  public String unsafeMessage() {
    return status.path("message").asText();
  }

  public List<Cause> causes() {
    return status
        .at("/details/causes")
        .valueStream()
        .map(
            cause ->
                new Cause(
                    cause.path("field").asText(),
                    cause.path("reason").asText(),
                    cause.path("message").asText()))
        .toList();
  }
}
