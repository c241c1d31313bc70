package dev.dhalloperator.operator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.RequestConfigBuilder;
import io.fabric8.kubernetes.client.http.AsyncBody;
import io.fabric8.kubernetes.client.http.HttpClient;
import io.fabric8.kubernetes.client.http.HttpRequest;
import io.fabric8.kubernetes.client.http.HttpResponse;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * The one place where requests are sent. It uses only the connection and credentials of the fabric8
 * client, whose typed layer drops empty fields, caches kinds for ever and quotes objects in errors.
 */
final class Transport {
  static final String JSON = "application/json";

  /** Just past the API server's own limit, so that its answer is the one we hear. */
  private static final Duration TIMEOUT = Duration.ofSeconds(65);

  /** For a broken connection or a server's error. After these, the pass is retried as a whole. */
  private static final List<Duration> QUICK_RETRIES =
      List.of(Duration.ofMillis(100), Duration.ofMillis(200));

  /** How long a request that is told to come back later goes on trying. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Each request in flight holds a connection, and a restart wakes every config at once. */
  private final Gate connections = Gate.forWaiting(128, 32);

  /** For each lane that has been told to wait, until when. */
  private final Cache<String, Instant> pauses =
      Caffeine.newBuilder().expireAfterWrite(RetryAfter.LONGEST).build();

  private final HttpClient http;
  private final String base;

  Transport(KubernetesClient client) {
    // The client's own retries would sleep on a connection, and know nothing of other requests.
    var once =
        new RequestConfigBuilder(client.getConfiguration().getRequestConfig())
            .withRequestRetryBackoffLimit(0)
            .build();
    http = client.newClient(once).getHttpClient();
    String url = client.getMasterUrl().toString();
    base = url.endsWith("/") ? url : url + "/";
  }

  /** A successful answer. */
  record Answer(int code, ObjectNode body) {}

  /** Escapes text for a path segment or a query value. */
  static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  Answer get(Call call, String path, String accept) {
    return answerOf(call, send(call, request(call, path, accept).build()));
  }

  Answer send(
      Call call, String method, String path, String accept, String contentType, String body) {
    HttpRequest request = request(call, path, accept).method(method, contentType, body).build();
    return answerOf(call, send(call, request));
  }

  /** Throws unless the path answers with a success, whatever its content. */
  void probe(Call call, String path) {
    send(call, request(call, path, "*/*").build());
  }

  /** Starts a response whose body arrives in pieces, on a thread that must not be blocked. */
  AsyncBody stream(Call call, String path, String accept, Consumer<ByteBuffer> pieces) {
    HttpResponse<AsyncBody> response =
        await(
            call,
            http.consumeBytes(
                request(call, path, accept).build(),
                (buffers, body) -> {
                  buffers.forEach(pieces);
                  body.consume();
                }));
    if (!response.isSuccessful()) {
      response.body().cancel();
      throw refusal(call, response, MissingNode.getInstance());
    }
    response.body().consume();
    return response.body();
  }

  private HttpRequest.Builder request(Call call, String path, String accept) {
    HttpRequest.Builder request =
        http.newHttpRequestBuilder()
            .uri(URI.create(base + path).toString())
            .header("Accept", accept)
            .timeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    Account account = call.account();
    return account == null ? request : request.header("Impersonate-User", account.userName());
  }

  /** Every write is conditional or changes nothing a second time, so any may be sent again. */
  private HttpResponse<byte[]> send(Call call, HttpRequest request) {
    String lane = laneOf(call);
    Instant deadline = Instant.now().plus(PATIENCE);
    Iterator<Duration> quickRetries = QUICK_RETRIES.iterator();
    while (true) {
      try {
        return connections.pass(lane, () -> exchange(call, request, lane));
      } catch (ApiException e) {
        boolean told = e.retryAfter().isPositive();
        boolean passing = (e.code() == 0 || e.code() >= 500) && !e.isInvalid();
        if (Instant.now().plus(e.retryAfter()).isAfter(deadline)
            || !(told || (passing && quickRetries.hasNext()))) {
          throw e;
        }
        Requests.pause(told ? e.retryAfter() : quickRetries.next());
      }
    }
  }

  private HttpResponse<byte[]> exchange(Call call, HttpRequest request, String lane) {
    awaitEndOfPause(call, lane);
    HttpResponse<byte[]> response = await(call, http.sendAsync(request, byte[].class));
    if (response.isSuccessful()) {
      return response;
    }
    ApiException refusal = refusal(call, response, bodyOf(response).orElseGet(Documents::object));
    if (refusal.retryAfter().isPositive()) {
      Instant until = Instant.now().plus(refusal.retryAfter());
      pauses.asMap().merge(lane, until, (one, other) -> one.isAfter(other) ? one : other);
    }
    throw refusal;
  }

  /** A long pause fails the request unsent, so that its config can report what it waits for. */
  private void awaitEndOfPause(Call call, String lane) {
    for (Instant until = pauses.getIfPresent(lane);
        until != null && until.isAfter(Instant.now());
        until = pauses.getIfPresent(lane)) {
      Duration left = Duration.between(Instant.now(), until);
      if (left.compareTo(PATIENCE) > 0) {
        throw ApiException.putOff(call, left);
      }
      Requests.pause(left);
    }
  }

  /**
   * The requests that share connections and pauses. A namespace's status has a lane apart from its
   * objects, so that it can report what holds them up.
   */
  private static String laneOf(Call call) {
    Account account = call.account();
    Address address = call.address();
    if (account != null) {
      return "accounts of " + account.namespace();
    }
    return address == null ? call.verb() : "configs of " + address.namespace();
  }

  private static Answer answerOf(Call call, HttpResponse<byte[]> response) {
    return new Answer(
        response.code(), bodyOf(response).orElseThrow(() -> ApiException.unintelligible(call)));
  }

  private static Optional<ObjectNode> bodyOf(HttpResponse<byte[]> response) {
    return Optional.ofNullable(response.body()).flatMap(Documents::tryParse);
  }

  private static ApiException refusal(Call call, HttpResponse<?> response, JsonNode status) {
    return ApiException.refused(call, response.code(), status, response.header("Retry-After"));
  }

  private static <T> T await(Call call, CompletableFuture<T> answer) {
    try {
      return answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw ApiException.unanswered(call, requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      answer.cancel(true);
      throw ApiException.unanswered(call, e);
    } catch (InterruptedException e) {
      answer.cancel(true);
      throw Requests.cancelled();
    }
  }
}
