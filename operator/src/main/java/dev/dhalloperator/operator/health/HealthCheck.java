package dev.dhalloperator.operator.health;

import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.manifests.health.HealthExpr;
import dev.dhalloperator.manifests.health.HealthRules;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.Survey;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads objects and judges their health. It never waits for them to change. */
public final class HealthCheck {
  /**
   * Objects are read side by side, but their rules run one at a time. However many are costly, they
   * then take one core, and the heap of one budget.
   */
  private static final Semaphore EVALUATING = new Semaphore(1, true);

  private HealthCheck() {}

  /** An object that is not current. */
  public record Finding(Address address, Health health) {
    @Override
    public String toString() {
      return address.id() + ": " + health.detail();
    }
  }

  /**
   * The objects that are not current, in the order given.
   *
   * @param rules the config's {@code spec.healthCheckExprs}
   * @param ifAbsent the verdict on an object that does not exist
   */
  public static List<Finding> notCurrent(
      ApiClient client,
      Survey survey,
      List<HealthExpr> rules,
      List<Address> objects,
      Function<Address, Health> ifAbsent) {
    CustomRules custom = CompiledRules.of(rules);
    var classes = new ConcurrentHashMap<String, Boolean>();
    Predicate<String> bindsOnFirstUse =
        name -> classes.computeIfAbsent(name, _ -> bindsOnFirstUse(survey, name));
    List<Address> withStatus =
        objects.stream()
            .filter(object -> !HealthRules.isAlwaysCurrent(object.id(), custom))
            .toList();
    return Requests.forEach(
            withStatus,
            object ->
                new Finding(
                    object,
                    client
                        .get(object)
                        .map(live -> judge(object, new NodePart(live), custom, bindsOnFirstUse))
                        .orElseGet(() -> ifAbsent.apply(object))))
        .stream()
        .filter(finding -> finding.health().state() != Health.State.CURRENT)
        .toList();
  }

  private static boolean bindsOnFirstUse(Survey survey, String storageClass) {
    return survey.hasStorageClass(
        storageClass, found -> HealthRules.bindsOnFirstUse(new NodePart(found)));
  }

  private static Health judge(
      Address address, NodePart object, CustomRules custom, Predicate<String> bindsOnFirstUse) {
    Supplier<Health> verdict =
        () -> HealthRules.judge(address.id(), object, custom, bindsOnFirstUse);
    return custom.covers(address.id()) ? inTurn(verdict) : verdict.get();
  }

  private static Health inTurn(Supplier<Health> evaluation) {
    try {
      EVALUATING.acquire();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      return evaluation.get();
    } finally {
      EVALUATING.release();
    }
  }
}
