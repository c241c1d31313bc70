package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.net.URI;
import java.net.URISyntaxException;

/** Turns a remote import's location into what HTTP needs of it. */
final class RequestUrls {
  private RequestUrls() {}

  /** The URL to request, which has no user name or password. */
  static URI of(Remote url) {
    try {
      return new URI(Locations.shown(url));
    } catch (URISyntaxException malformed) {
      throw ImportFailure.invalid("the URL is not valid: " + malformed.getReason());
    }
  }

  static Origin originOf(Remote url) {
    return Origin.of(of(url));
  }
}
