package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.Proxies;
import dev.dhalloperator.net.ProxyFailure;
import dev.dhalloperator.net.Urls;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What an import policy holds, and the checks that follow from it. */
public final class ImportRules {
  private enum Trust {
    NO_IMPORTS,
    UNTRUSTED,
    TRUSTED
  }

  /** Which addresses a request may reach. */
  public enum Access {
    ANY,
    PUBLIC
  }

  /** Where a request really goes. */
  public record Route(URI url, Access access) {}

  private final Trust trust;
  private final boolean unpinnedAllowed;
  private final Set<UrlOrigin> listed;
  private final boolean onlyListed;
  private final boolean offline;
  private final Mirrors mirrors;
  private final Egress egress;

  private ImportRules(
      Trust trust,
      boolean unpinnedAllowed,
      Set<UrlOrigin> listed,
      boolean onlyListed,
      boolean offline,
      Mirrors mirrors,
      Egress egress) {
    this.trust = trust;
    this.unpinnedAllowed = unpinnedAllowed;
    this.listed = listed;
    this.onlyListed = onlyListed;
    this.offline = offline;
    this.mirrors = mirrors;
    this.egress = egress;
  }

  public static ImportRules standard() {
    return new ImportRules(
        Trust.TRUSTED,
        true,
        Set.of(),
        false,
        false,
        Mirrors.NONE,
        Egress.DIRECT.with(Proxies.fromEnvironment(System.getenv())));
  }

  public static ImportRules untrusted() {
    return new ImportRules(
        Trust.UNTRUSTED, false, Set.of(), false, false, Mirrors.NONE, Egress.DIRECT);
  }

  public static ImportRules none() {
    return new ImportRules(
        Trust.NO_IMPORTS, false, Set.of(), true, false, Mirrors.NONE, Egress.DIRECT);
  }

  public ImportRules withUnpinnedAllowed(boolean allowed) {
    return new ImportRules(trust, allowed, listed, onlyListed, offline, mirrors, egress);
  }

  public ImportRules withListed(Collection<String> origins) {
    Set<UrlOrigin> parsed =
        origins.stream().map(UrlOrigin::parse).collect(Collectors.toUnmodifiableSet());
    return new ImportRules(trust, unpinnedAllowed, parsed, onlyListed, offline, mirrors, egress);
  }

  public ImportRules withOnlyListed() {
    return new ImportRules(trust, unpinnedAllowed, listed, true, offline, mirrors, egress);
  }

  public ImportRules withOffline(boolean wanted) {
    return new ImportRules(trust, unpinnedAllowed, listed, onlyListed, wanted, mirrors, egress);
  }

  public ImportRules withMirrors(Map<String, String> prefixes) {
    return new ImportRules(
        trust, unpinnedAllowed, listed, onlyListed, offline, Mirrors.of(prefixes), egress);
  }

  public ImportRules withEgress(Egress other) {
    return new ImportRules(trust, unpinnedAllowed, listed, onlyListed, offline, mirrors, other);
  }

  public Egress egress() {
    return egress;
  }

  /**
   * Checks a URL that someone else will fetch, and returns the addresses to connect to. There are
   * none for a URL behind a proxy.
   */
  public List<InetAddress> checkedAddresses(URI url) throws UnknownHostException {
    try {
      var route = new Route(url, access(UrlOrigin.of(url)));
      if (proxyFor(route).isPresent()) {
        return List.of();
      }
      String host = Urls.hostToLookUp(url);
      return List.of(
          route.access() == Access.PUBLIC
              ? PublicAddresses.resolve(host)
              : InetAddress.getAllByName(host));
    } catch (PublicAddresses.NotPublicException refused) {
      throw notPublic(UrlOrigin.of(url)).toException();
    } catch (ProxyFailure unusable) {
      throw ImportFailure.invalid(String.valueOf(unusable.getMessage())).toException();
    } catch (ImportFailure failure) {
      throw failure.toException();
    }
  }

  /** The proxy that a request goes through, once its host has been checked as far as it can be. */
  public Optional<HttpProxy> proxyFor(Route route)
      throws ProxyFailure, PublicAddresses.NotPublicException {
    Optional<HttpProxy> proxy = egress.proxies().select(route.url());
    if (proxy.isPresent() && route.access() == Access.PUBLIC) {
      PublicAddresses.requireNotKnownPrivate(Urls.host(route.url()));
    }
    return proxy;
  }

  /** The same text for rules that treat every request alike. */
  public String identity() {
    return trust + " " + onlyListed + " " + listed + " " + mirrors;
  }

  public boolean allowsImports() {
    return trust != Trust.NO_IMPORTS;
  }

  public boolean isTrusted() {
    return trust == Trust.TRUSTED;
  }

  public boolean requiresPins() {
    return !unpinnedAllowed;
  }

  public boolean isOffline() {
    return offline;
  }

  /** Decides where the request for a URL goes, or refuses it. */
  public Route route(URI url) {
    UrlOrigin origin = UrlOrigin.of(url);
    if (!origin.scheme().equals("http") && !origin.scheme().equals("https")) {
      throw ImportFailure.refused("the origin " + origin + " is not HTTP or HTTPS");
    }
    URI mirrored = mirrors.rewrite(url);
    if (mirrored != null) {
      return new Route(mirrored, Access.ANY);
    }
    return new Route(url, access(origin));
  }

  /** As {@link #route}, except that a mirror may redirect to another of its own files. */
  public Route redirect(Route from, URI url) {
    boolean sameOrigin = UrlOrigin.of(url).equals(UrlOrigin.of(from.url()));
    return sameOrigin && mirrors.holds(url) ? new Route(url, from.access()) : route(url);
  }

  public static ImportFailure notPublic(UrlOrigin origin) {
    return refusal(origin, "its host has a loopback, link-local or private address");
  }

  private Access access(UrlOrigin origin) {
    if (listed.contains(origin)) {
      return Access.ANY;
    }
    if (onlyListed) {
      throw refusal(origin, "only listed origins are");
    }
    if (isTrusted()) {
      return Access.ANY;
    }
    if (!origin.isSecure()) {
      throw refusal(origin, "it does not use HTTPS");
    }
    return Access.PUBLIC;
  }

  private static ImportFailure refusal(UrlOrigin origin, String why) {
    return ImportFailure.refused("the origin " + origin + " is not allowed: " + why)
        .withHint("An administrator can add " + origin + " to the allowed origins.");
  }
}
