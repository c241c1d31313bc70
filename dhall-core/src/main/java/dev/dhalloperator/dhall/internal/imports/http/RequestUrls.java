package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.UrlOrigin;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.net.URI;
import java.net.URISyntaxException;

/** Turns a remote import's location into what HTTP needs of it. */
public final class RequestUrls {
  private RequestUrls() {}

  /** The URL to request, which has no user name or password. */
  static URI of(Remote url) {
    try {
      return new URI(ImportLocations.shown(url));
    } catch (URISyntaxException malformed) {
      throw ImportFailure.invalid("the URL is not valid: " + malformed.getReason());
    }
  }

  public static UrlOrigin originOf(Remote url) {
    return UrlOrigin.of(of(url));
  }
}
