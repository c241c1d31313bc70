package dev.dhalloperator.operator.source.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.BareHttpClient;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.Pauses;
import dev.dhalloperator.net.ProxyRouting;
import dev.dhalloperator.net.RetryAfterHeader;
import dev.dhalloperator.net.Tls;
import dev.dhalloperator.net.Urls;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** The HTTP requests of one transfer, in sequence. Each redirect is checked as a new origin. */
public final class HttpSession implements AutoCloseable {
  private static final int MOST_REDIRECTS = 20;
  private static final int LONGEST_WORDS = 4096;
  private static final int LONGEST_REST = 1024;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Http1Config BOUNDED_HEADERS =
      Http1Config.custom().setMaxLineLength(16 * 1024).setMaxHeaderCount(200).build();

  private final Transfer transfer;
  private final CloseableHttpClient client;
  private final Map<String, String> authorizations = new HashMap<>();
  private final ClientIdentity identity;
  private Transfer.Way way = new Transfer.Way(List.of(), Optional.empty());
  private @Nullable HttpUriRequestBase lastRequest;
  private InputStream lastBody = InputStream.nullInputStream();

  /**
   * An answer whose body has not been read yet. The next request closes it.
   *
   * @param location the URL that answered, after any redirects
   * @param redirect the {@code Location} header, or empty
   * @param proxy the proxy that may have written it, since there was no tunnel
   */
  public record Response(
      URI location,
      int status,
      String contentType,
      String redirect,
      Optional<HttpProxy> proxy,
      InputStream body) {
    /** Reads the start of the body if it is plain text. As in git, a web page is not shown. */
    public String words() throws IOException {
      return contentType.startsWith("text/plain")
          ? new String(body.readNBytes(LONGEST_WORDS), UTF_8).strip()
          : "";
    }

    /** Says who answered what, for a status that was not wanted. */
    public String describe() {
      return "the server"
          + proxy.map(at -> ", or " + at + ",").orElse("")
          + " answered HTTP "
          + status;
    }
  }

  /** Trusts the operator's certificate authorities, and has no certificate of its own. */
  public HttpSession(Transfer transfer) {
    this(transfer, "", ClientIdentity.none());
  }

  /** Also trusts the certificate authorities of a PEM text, which may be empty. */
  public HttpSession(Transfer transfer, String certificateAuthorities, ClientIdentity identity) {
    this.transfer = transfer;
    this.identity = identity;
    Authorities common = transfer.network().egress().authorities();
    Authorities trusted = with(common, certificateAuthorities);
    var connections =
        PoolingHttpClientConnectionManagerBuilder.create()
            .setDnsResolver(new CheckedAddresses())
            .setTlsSocketStrategy(new Tls(() -> trusted.context(identity), common::context))
            .setConnectionFactory(
                ManagedHttpClientConnectionFactory.builder().http1Config(BOUNDED_HEADERS).build())
            .setDefaultConnectionConfig(
                ConnectionConfig.custom()
                    .setConnectTimeout(Timeout.of(Transfer.CONNECT_TIMEOUT))
                    .build())
            .build();
    client =
        BareHttpClient.builder()
            .setConnectionManager(connections)
            // Some Git hosts serve the protocol only to an agent whose name starts like this.
            .setUserAgent("git/2 (dhall-operator)")
            .disableContentCompression()
            .build();
  }

  private static Authorities with(Authorities common, String pem) {
    try {
      return common.and(pem);
    } catch (IllegalArgumentException _) {
      throw new SourceException("The Secret's `ca.crt` does not hold certificates in PEM form.");
    }
  }

  /** Sends an {@code Authorization} header to this origin, and to no other. */
  public void authorize(URI origin, String header) {
    authorizations.put(originOf(origin), header);
  }

  /** Sends a GET and follows redirects. */
  public Response get(URI url, Map<String, String> headers) throws IOException {
    var response = send(new HttpGet(url), url, headers);
    for (int redirects = 0; REDIRECTS.contains(response.status()); redirects++) {
      if (redirects == MOST_REDIRECTS) {
        throw new IOException("the server redirects more than " + MOST_REDIRECTS + " times");
      }
      var target = target(response);
      response = send(new HttpGet(target), target, headers);
    }
    return response;
  }

  /** Sends a POST. A redirect is returned as it is. */
  public Response post(URI url, Map<String, String> headers, String contentType, byte[] body)
      throws IOException {
    var request = new HttpPost(url);
    request.setEntity(new ByteArrayEntity(body, ContentType.create(contentType)));
    return send(request, url, headers);
  }

  private Response send(HttpUriRequestBase request, URI url, Map<String, String> headers)
      throws IOException {
    var origin = originOf(url);
    var authorization = authorizations.getOrDefault(origin, "");
    var caller = new Pauses.Caller(transfer.namespace(), origin, authorization);
    var pauses = transfer.network().pauses();
    var pause = pauses.of(caller);
    if (pause.isPresent()) {
      throw new IOException(pause.get().toString());
    }
    endLastExchange();
    way = transfer.wayTo(url);
    identity.turnTo(origin);
    headers.forEach(request::setHeader);
    if (!authorization.isEmpty()) {
      request.setHeader("Authorization", authorization);
    }
    var response = execute(request);
    var entity = response.getEntity();
    var redirect = response.getFirstHeader("Location");
    lastBody = entity == null ? InputStream.nullInputStream() : entity.getContent();
    var answer =
        new Response(
            url,
            response.getCode(),
            entity == null ? "" : Objects.requireNonNullElse(entity.getContentType(), ""),
            redirect == null ? "" : redirect.getValue(),
            ProxyRouting.mayAnswerFor(url, way.proxy()),
            lastBody);
    var asked = RetryAfterHeader.of(response);
    if (asked.isPositive()) {
      throw new IOException(
          pauses.start(caller, answer.status(), asked, answer.words()).toString());
    }
    return answer;
  }

  /** Servers and proxies close a used connection without a word. Our requests change nothing. */
  private ClassicHttpResponse execute(HttpUriRequestBase request) throws IOException {
    boolean mayBeStale = lastRequest != null;
    lastRequest = request;
    transfer.closeAtEnd(request::abort);
    try {
      return executeOnce(request);
    } catch (NoHttpResponseException | SocketException dropped) {
      if (!mayBeStale || dropped instanceof ConnectException || request.isAborted()) {
        throw dropped;
      }
      return executeOnce(request);
    }
  }

  private ClassicHttpResponse executeOnce(HttpUriRequestBase request) throws IOException {
    try {
      return client.executeOpen(null, request, ProxyRouting.through(way.proxy()));
    } catch (IllegalStateException failure) {
      // The library's answer to a deadline that comes before it has connected.
      if (request.isAborted()) {
        throw new InterruptedIOException();
      }
      throw failure;
    }
  }

  /** A connection serves again once its reply is read to the end. A long rest is not worth it. */
  private void endLastExchange() {
    try {
      var _ = lastBody.readNBytes(LONGEST_REST);
    } catch (IOException _) {
      // The next request opens a connection of its own.
    }
    if (lastRequest != null) {
      lastRequest.abort();
    }
  }

  private static URI target(Response redirect) throws IOException {
    URI target;
    try {
      target = Urls.redirect(redirect.location(), redirect.redirect());
    } catch (URISyntaxException _) {
      throw new IOException("the server redirects to a malformed URL");
    }
    if (Urls.scheme(redirect.location()).equals("https") && !Urls.scheme(target).equals("https")) {
      throw new IOException("the server redirects away from HTTPS");
    }
    return target;
  }

  private static String originOf(URI url) {
    if (!Set.of("http", "https").contains(Urls.scheme(url))
        || Urls.host(url).isEmpty()
        || Urls.port(url) > 65_535
        || Urls.hasUser(url)) {
      throw new SourceException(
          "The source leads to a URL that is not plain HTTP or HTTPS with a valid host.");
    }
    return Urls.origin(url);
  }

  /** Drops the connections. A graceful close would read an oversized body to its end. */
  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }

  /** Answers with the addresses just checked, since a second look-up could answer differently. */
  private final class CheckedAddresses extends SystemDefaultDnsResolver {
    @Override
    public InetAddress[] resolve(String host) {
      return way.addresses().toArray(InetAddress[]::new);
    }
  }
}
