package dev.dhalloperator.net;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLException;

/** A request failed at the proxy, so it says nothing of the server that it was meant for. */
public final class ProxyFailure extends IOException {
  private static final long serialVersionUID = 1L;

  private ProxyFailure(String message) {
    super(message);
  }

  /** The proxy's URL in the environment is unusable. */
  static ProxyFailure malformed(String variable, IllegalArgumentException fault) {
    return new ProxyFailure(variable + " is unusable: " + fault.getMessage());
  }

  /** No exchange with the proxy took place. */
  public static ProxyFailure unreachable(HttpProxy proxy, IOException cause) {
    return new ProxyFailure(
        switch (cause) {
          case UnknownHostException _ -> "the host of " + proxy + " was not found";
          case ConnectException _, NoRouteToHostException _ -> "could not connect to " + proxy;
          case InterruptedIOException _ -> "timed out waiting for " + proxy;
          case SSLException _ -> "TLS with " + proxy + " failed: " + cause.getMessage();
          default -> proxy + " closed the connection";
        });
  }

  /** The proxy answered with an error of its own. */
  public static ProxyFailure refused(HttpProxy proxy, int status) {
    // Some proxies answer a wrong password with 401.
    if (status == 407 || status == 401) {
      return new ProxyFailure(
          proxy
              + (proxy.user().isEmpty()
                  ? " asks for a user name and password"
                  : " does not accept the user name and password"));
    }
    String outcome = status < 500 ? " refuses to connect there" : " could not connect there";
    return new ProxyFailure(proxy + outcome + " (HTTP " + status + ")");
  }
}
