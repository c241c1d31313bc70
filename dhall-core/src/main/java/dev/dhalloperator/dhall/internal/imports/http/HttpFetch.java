package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.imports.policy.PublicAddresses;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.imports.policy.UrlOrigin;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.ProxyFailure;
import dev.dhalloperator.net.ProxyRouting;
import dev.dhalloperator.net.RetryAfterHeader;
import dev.dhalloperator.net.Urls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.jspecify.annotations.Nullable;

/** Fetches one URL. It follows redirects itself, so that each step is checked before it is made. */
final class HttpFetch {
  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_RETRIES = 3;
  private static final int CHUNK_BYTES = 8192;

  /** The most of an unwanted body that is read so that its connection can be used again. */
  private static final int DISCARDED_BYTES = 16 * 1024;

  private static final String CA_HINT =
      "If a private CA signed its certificate, name the CA's PEM file: --ca-file for dhallctl, or"
          + " DHALL_NETWORK_CA_FILE for the operator.";

  private final URI url;
  private final RequestHeaders headers;
  private final ImportRules rules;
  private final ReadAllowance allowance;
  private final RateLimitWaiter waiter;
  private final CountDownLatch aborted = new CountDownLatch(1);
  private volatile @Nullable HttpGet current;

  HttpFetch(
      URI url,
      RequestHeaders headers,
      ImportRules rules,
      ReadAllowance allowance,
      RateLimitWaiter waiter) {
    this.url = url;
    this.headers = headers;
    this.rules = rules;
    this.allowance = allowance;
    this.waiter = waiter;
  }

  /** Closes the connection under the thread that is reading it. */
  void abort() {
    aborted.countDown();
    HttpGet request = current;
    if (request != null) {
      request.cancel();
    }
  }

  HttpReply get() {
    ImportRules.Route route = rules.route(url);
    UrlOrigin first = UrlOrigin.of(route.url());
    RequestHeaders sent = headers;
    int retries = 0;
    int redirects = 0;
    while (redirects <= MOST_REDIRECTS) {
      UrlOrigin origin = UrlOrigin.of(route.url());
      waiter.await(origin, sent, aborted);
      switch (exchange(route, sent)) {
        case Step.Done(HttpReply reply) -> {
          return reply;
        }
        case Step.Redirect(String location) -> {
          route = follow(route, location);
          redirects++;
        }
        case Step.Later(int status, Duration asked) -> {
          waiter.note(
              origin, sent, status, asked.isPositive() ? asked : Duration.ofSeconds(1L << retries));
          if (retries++ == MOST_RETRIES) {
            throw ImportMessages.status(status, Optional.empty());
          }
        }
      }
      if (!UrlOrigin.of(route.url()).equals(first)) {
        sent = RequestHeaders.NONE;
      }
    }
    throw ImportFailure.passing("the server redirected more than " + MOST_REDIRECTS + " times");
  }

  private sealed interface Step {
    record Done(HttpReply reply) implements Step {}

    record Redirect(String location) implements Step {}

    /** {@code asked} is zero if the server named no time. */
    record Later(int status, Duration asked) implements Step {}
  }

  private ImportRules.Route follow(ImportRules.Route from, String location) {
    URI target;
    try {
      target = Urls.redirect(from.url(), location);
    } catch (URISyntaxException malformed) {
      throw ImportFailure.passing("the server redirected to something that is not a URL");
    }
    if (Urls.hasUser(target)) {
      throw ImportFailure.refused("the server redirected to a URL with a user name");
    }
    return rules.redirect(from, target);
  }

  private Step exchange(ImportRules.Route route, RequestHeaders sent) {
    try {
      try {
        return send(route, sent);
      } catch (NoHttpResponseException | SocketException dropped) {
        if (dropped instanceof ConnectException) {
          throw dropped;
        }
        // A server may close an idle connection just as it is taken from the pool.
        return send(route, sent);
      }
    } catch (PublicAddresses.NotPublicException refused) {
      throw ImportRules.notPublic(UrlOrigin.of(route.url()));
    } catch (IOException | IllegalStateException | IllegalArgumentException failure) {
      ImportFailure passing = ImportFailure.passing(describe(failure, UrlOrigin.of(route.url())));
      throw failure.getCause() instanceof CertificateException
          ? passing.withHint(CA_HINT)
          : passing;
    }
  }

  private Step send(ImportRules.Route route, RequestHeaders sent) throws IOException {
    var request = new HttpGet(route.url());
    sent.list().forEach(header -> request.addHeader(header.name(), header.value()));
    current = request;
    if (aborted.getCount() == 0) {
      throw new InterruptedIOException();
    }
    Optional<HttpProxy> proxy = rules.proxyFor(route);
    ImportRules.Access access = proxy.isPresent() ? ImportRules.Access.ANY : route.access();
    return HttpClients.reaching(access, rules.egress().authorities())
        .execute(
            request,
            ProxyRouting.through(proxy),
            response -> {
              try {
                return read(request, response, ProxyRouting.mayAnswerFor(route.url(), proxy));
              } catch (IOException | RuntimeException failure) {
                // Otherwise closing the reply would read it to its end, which may never come.
                request.cancel();
                throw failure;
              }
            });
  }

  private Step read(HttpGet request, ClassicHttpResponse response, Optional<HttpProxy> between)
      throws IOException {
    int status = response.getCode();
    HttpEntity entity = response.getEntity();
    if (status == 200 || status == 203 || status == 204) {
      List<String> allowed =
          Stream.of(response.getHeaders("Access-Control-Allow-Origin"))
              .map(Header::getValue)
              .toList();
      Header type = response.getFirstHeader("Content-Type");
      boolean html = type != null && type.getValue().startsWith("text/html");
      return new Step.Done(
          new HttpReply(entity == null ? new byte[0] : body(entity), allowed, html));
    }
    Header location = response.getFirstHeader("Location");
    Duration pause = RetryAfterHeader.of(response);
    Step next;
    if (REDIRECTS.contains(status) && location != null) {
      next = new Step.Redirect(location.getValue());
    } else if (status == 429 || pause.isPositive()) {
      next = new Step.Later(status, pause);
    } else {
      throw ImportMessages.status(status, between);
    }
    if (entity != null
        && entity.getContent().readNBytes(DISCARDED_BYTES).length == DISCARDED_BYTES) {
      response.setEntity(null);
      request.cancel();
    }
    return next;
  }

  /** Counts bytes as they come and after decompression, since a declared length can be a lie. */
  private byte[] body(HttpEntity entity) throws IOException {
    allowance.requireFits(entity.getContentLength());
    InputStream input = entity.getContent();
    var body = new ByteArrayOutputStream();
    byte[] chunk = new byte[CHUNK_BYTES];
    for (int count = input.read(chunk); count >= 0; count = input.read(chunk)) {
      allowance.requireFits((long) body.size() + count);
      allowance.download(count);
      body.write(chunk, 0, count);
    }
    return body.toByteArray();
  }

  /** An exception's own message can quote the reply, and a reply can quote a header. */
  private static String describe(Exception failure, UrlOrigin origin) {
    return switch (failure) {
      case ProxyFailure atProxy -> String.valueOf(atProxy.getMessage());
      case UnknownHostException _ -> "the host " + origin.host() + " was not found";
      case InterruptedIOException _ -> "timed out waiting for " + origin;
      case ConnectException _ -> "could not connect to " + origin;
      case SSLException tls ->
          "TLS with "
              + origin
              + " failed: "
              + ImportMessages.shortened(String.valueOf(tls.getMessage()));
      default ->
          "the exchange with " + origin + " broke off (" + failure.getClass().getSimpleName() + ")";
    };
  }
}
