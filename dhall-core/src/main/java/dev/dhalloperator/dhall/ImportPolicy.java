package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.Proxies;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Which imports an evaluation may make. A policy is immutable: each {@code with} method returns a
 * new one. An import that it forbids is {@link Reason#IMPORT_REFUSED}, which {@code ?} does not
 * recover from.
 */
public final class ImportPolicy {
  private final ImportRules rules;

  private ImportPolicy(ImportRules rules) {
    this.rules = rules;
  }

  /** The standard's rules, for code that you trust: any file, variable and URL. */
  public static ImportPolicy standard() {
    return new ImportPolicy(ImportRules.standard());
  }

  /**
   * Rules for code from others. A remote import must be pinned, or be reached through a pinned
   * import. It must come over HTTPS from a public address, unless its origin is listed. A time-out
   * or a server's error never picks a fallback that could have another value.
   *
   * <p>The {@link Workspace} decides which files and variables there are, so give such code {@link
   * Workspace#inMemory one in memory}.
   */
  public static ImportPolicy untrusted() {
    return new ImportPolicy(ImportRules.untrusted());
  }

  /** Refuses every import. */
  public static ImportPolicy none() {
    return new ImportPolicy(ImportRules.none());
  }

  /** Sets whether a remote import may go without a pin. */
  public ImportPolicy withUnpinnedAllowed(boolean allowed) {
    return new ImportPolicy(rules.withUnpinnedAllowed(allowed));
  }

  /**
   * Sets the origins that are allowed whatever their scheme and address.
   *
   * @param origins each in the form {@code http://127.0.0.1:8099}
   * @throws IllegalArgumentException if one is not an origin
   */
  public ImportPolicy withAllowedOrigins(Collection<String> origins) {
    return new ImportPolicy(rules.withListed(origins));
  }

  /** Refuses every origin that is neither listed nor mirrored, public ones too. */
  public ImportPolicy withOnlyAllowedOrigins() {
    return new ImportPolicy(rules.withOnlyListed());
  }

  /** Sets whether remote imports must come from the cache alone. */
  public ImportPolicy withOffline(boolean offline) {
    return new ImportPolicy(rules.withOffline(offline));
  }

  /**
   * Sets mirrors. A URL that starts with a key is fetched with that key's value in its place; the
   * longest key wins. A mirror stands in for the origin: it needs no listing, it gets the origin's
   * headers, and the import keeps its own URL in every other respect.
   *
   * @throws IllegalArgumentException if a key or a value is not an HTTP or HTTPS URL
   */
  public ImportPolicy withMirrors(Map<String, String> prefixes) {
    return new ImportPolicy(rules.withMirrors(prefixes));
  }

  /**
   * Sends requests through an HTTP proxy. The proxy looks each host up again, so an untrusted
   * policy can then refuse only the hosts that it knows not to be public.
   *
   * @param url in the form {@code http://user:password@host:port}, where the login is optional
   * @param exceptions what is reached directly, each as in {@code no_proxy}: a domain, an address
   *     or a range such as {@code 10.0.0.0/8}
   * @throws IllegalArgumentException if the URL is not that of an HTTP or HTTPS proxy
   */
  public ImportPolicy withProxy(String url, Collection<String> exceptions) {
    return with(rules.egress().with(Proxies.of(HttpProxy.parse(url), exceptions)));
  }

  /**
   * Takes proxies from {@code https_proxy}, {@code http_proxy} and {@code no_proxy} among these
   * variables, as {@link #standard()} does from the process's own.
   */
  public ImportPolicy withProxiesFrom(Map<String, String> environment) {
    return with(rules.egress().with(Proxies.fromEnvironment(Map.copyOf(environment))));
  }

  /**
   * Sets the certificate authorities that are trusted beside the JDK's.
   *
   * @throws IllegalArgumentException if the text is neither blank nor certificates in PEM form
   */
  public ImportPolicy withCertificateAuthorities(String pem) {
    return with(rules.egress().with(Authorities.STANDARD.and(pem)));
  }

  private ImportPolicy with(Egress egress) {
    return new ImportPolicy(rules.withEgress(egress));
  }

  /**
   * Checks a URL that the caller means to fetch itself, as an import's would be checked, and looks
   * up its host. {@code ssh} counts as {@code https} does. Mirrors and offline mode do not apply.
   *
   * <p>Connect to an address returned here, since a second look-up may answer differently, and
   * check again on each redirect. The list is empty if the URL is reached through a proxy.
   *
   * @throws DhallException with {@link Reason#IMPORT_REFUSED} if the origin or an address is
   *     refused
   */
  public List<InetAddress> checkedAddresses(URI url) throws UnknownHostException {
    return rules.checkedAddresses(url);
  }

  ImportRules rules() {
    return rules;
  }
}
