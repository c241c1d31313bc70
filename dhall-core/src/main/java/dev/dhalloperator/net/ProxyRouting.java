package dev.dhalloperator.net;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.auth.BasicScheme;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Sends each request through the proxy of its own context, and tells that proxy's faults apart. */
public final class ProxyRouting {
  private ProxyRouting() {}

  private static final class Proxied extends HttpClientContext {
    final HttpProxy proxy;
    final HttpHost host;
    boolean connected;

    Proxied(HttpProxy proxy) {
      this.proxy = proxy;
      host = new HttpHost(Urls.scheme(proxy.origin()), proxy.host(), proxy.port());
    }
  }

  /** Makes a client follow the contexts of {@link #through}. */
  static HttpClientBuilder install(HttpClientBuilder client) {
    String connect = ChainElement.CONNECT.name();
    return client
        .setRoutePlanner(
            new DefaultRoutePlanner(null) {
              @Override
              protected @Nullable HttpHost determineProxy(HttpHost target, HttpContext context) {
                return context instanceof Proxied proxied ? proxied.host : null;
              }
            })
        .addExecInterceptorBefore(connect, "blame-proxy", ProxyRouting::blameProxy)
        .addExecInterceptorAfter(connect, "note-connection", ProxyRouting::noteConnection);
  }

  /** The context for one request, which goes directly if there is no proxy. */
  public static HttpClientContext through(Optional<HttpProxy> proxy) {
    if (proxy.isEmpty()) {
      return HttpClientContext.create();
    }
    var context = new Proxied(proxy.get());
    if (!context.proxy.user().isEmpty()) {
      var login = new BasicScheme();
      login.initPreemptive(
          new UsernamePasswordCredentials(
              context.proxy.user(), context.proxy.password().toCharArray()));
      context.resetAuthExchange(context.host, login);
    }
    return context;
  }

  /** The proxy, if an answer for this URL may be its own. Inside a tunnel it cannot be. */
  public static Optional<HttpProxy> mayAnswerFor(URI url, Optional<HttpProxy> proxy) {
    return proxy.filter(_ -> Urls.scheme(url).equals("http"));
  }

  /** Whether a TLS handshake is with the proxy itself, and not with the server behind it. */
  static Optional<HttpProxy> proxyAt(String host, int port, HttpContext context) {
    return context instanceof Proxied proxied
            && proxied.host.getHostName().equalsIgnoreCase(host)
            && proxied.host.getPort() == port
        ? Optional.of(proxied.proxy)
        : Optional.empty();
  }

  private static ClassicHttpResponse noteConnection(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    if (scope.clientContext instanceof Proxied proxied) {
      proxied.connected = true;
    }
    return chain.proceed(request, scope);
  }

  /** The library hands on a proxy's refusal of a tunnel as though the server had sent it. */
  private static ClassicHttpResponse blameProxy(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    if (!(scope.clientContext instanceof Proxied proxied)) {
      return chain.proceed(request, scope);
    }
    ClassicHttpResponse response;
    try {
      response = chain.proceed(request, scope);
    } catch (IOException failure) {
      boolean told = failure instanceof ProxyFailure || failure instanceof SSLException;
      throw proxied.connected || told ? failure : ProxyFailure.unreachable(proxied.proxy, failure);
    }
    if (!proxied.connected || response.getCode() == 407) {
      scope.execRuntime.discardEndpoint();
      throw ProxyFailure.refused(proxied.proxy, response.getCode());
    }
    return response;
  }
}
