package dev.dhalloperator.operator.cluster;

import io.fabric8.kubernetes.client.KubernetesClient;
import jakarta.inject.Singleton;
import java.util.Set;

/** The way to the API server. */
@Singleton
public final class Cluster {
  private final Transport transport;
  private final Discovery discovery;

  /** Uses the client's connection and credentials. */
  public Cluster(KubernetesClient client) {
    transport = new Transport(client);
    discovery = new Discovery(transport);
  }

  /**
   * For the operator's own business: configs, their status and events. Never a tenant's objects.
   */
  public ApiClient asOperator() {
    return new ApiClient(transport, discovery, null);
  }

  /** For everything that is read or written on a tenant's behalf. */
  public ApiClient as(Account account) {
    return new ApiClient(transport, discovery, account);
  }

  /**
   * For what must be known before an account's objects are deleted.
   *
   * @param namespaces where the operator may list; if empty, everywhere
   */
  public Survey surveyFor(Account account, Set<String> namespaces) {
    return new Survey(transport, discovery, account, namespaces);
  }

  /** The kinds that the server has. */
  public Discovery discovery() {
    return discovery;
  }

  /**
   * A set of watches, with the operator's rights, which the caller closes.
   *
   * @param namespaces where watching is allowed; if empty, everywhere
   * @param labelSelector which objects are heard of; if empty, all
   */
  public Watches watches(Set<String> namespaces, String labelSelector, WatchListener listener) {
    return new Watches(transport, discovery, namespaces, labelSelector, listener);
  }
}
