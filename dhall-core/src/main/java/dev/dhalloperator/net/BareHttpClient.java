package dev.dhalloperator.net;

import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;

/**
 * An HTTP client that sends the one request that it is given. Its callers check each redirect, and
 * decide on each retry and credential, themselves.
 */
public final class BareHttpClient {
  private BareHttpClient() {}

  /** A client that follows the contexts of {@link ProxyRouting#through}, and keeps no cookies. */
  public static HttpClientBuilder builder() {
    return ProxyRouting.install(HttpClientBuilder.create())
        .setDefaultRequestConfig(
            RequestConfig.custom()
                .setAuthenticationEnabled(false)
                .setProtocolUpgradeEnabled(false)
                .build())
        .disableRedirectHandling()
        .disableAutomaticRetries()
        .disableCookieManagement();
  }
}
