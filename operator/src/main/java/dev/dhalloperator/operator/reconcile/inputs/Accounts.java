package dev.dhalloperator.operator.reconcile.inputs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.RightsWording;
import java.time.Duration;
import java.util.Optional;

/**
 * Hands out clients for service accounts that exist. The API server would let a deleted account be
 * impersonated, with every right still bound to its name; a Pod could not do that.
 */
public final class Accounts {
  private final Cluster cluster;
  private final Cache<Account, ApiClient> lately =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(5)).build();

  public Accounts(Cluster cluster) {
    this.cluster = cluster;
  }

  public static Account of(DhallConfig config) {
    return new Account(config.key().namespace(), config.getSpec().serviceAccountName());
  }

  /** A client for an account that existed a moment ago. */
  public ApiClient require(Account account) {
    ApiClient known = lately.getIfPresent(account);
    return known != null
        ? known
        : find(account).orElseThrow(() -> new Failure(RightsWording.missing(account)));
  }

  /** A client for the account, if it exists now. */
  public Optional<ApiClient> find(Account account) {
    Address address = ResourceType.SERVICE_ACCOUNT.at(account.namespace(), account.name());
    Optional<ApiClient> client =
        cluster.asOperator().getMetadata(address).map(_ -> cluster.as(account));
    client.ifPresent(found -> lately.put(account, found));
    return client;
  }
}
