package dev.dhalloperator.operator.health;

import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.manifests.health.HealthRules;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.Survey;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Reads objects and judges their health. It never waits. */
public final class HealthCheck {
  private HealthCheck() {}

  /** An object that is not current. */
  public record Finding(Address address, Health health) {
    @Override
    public String toString() {
      return address.id() + ": " + health.detail();
    }
  }

  /** The objects that are not current, in the order given. */
  public static List<Finding> notCurrent(ApiClient client, Survey survey, List<Address> objects) {
    var classes = new ConcurrentHashMap<String, Boolean>();
    Predicate<String> bindsOnFirstUse =
        name -> classes.computeIfAbsent(name, _ -> bindsOnFirstUse(survey, name));
    List<Address> withStatus =
        objects.stream().filter(object -> !HealthRules.isAlwaysCurrent(object.id())).toList();
    return Requests.forEach(
            withStatus, object -> new Finding(object, judge(client, object, bindsOnFirstUse)))
        .stream()
        .filter(finding -> finding.health().state() != Health.State.CURRENT)
        .toList();
  }

  private static boolean bindsOnFirstUse(Survey survey, String storageClass) {
    return survey.hasStorageClass(
        storageClass, found -> HealthRules.bindsOnFirstUse(new NodePart(found)));
  }

  private static Health judge(
      ApiClient client, Address address, Predicate<String> bindsOnFirstUse) {
    return client
        .get(address)
        .map(object -> HealthRules.judge(address.id(), new NodePart(object), bindsOnFirstUse))
        .orElse(Health.inProgress("it does not exist"));
  }
}
