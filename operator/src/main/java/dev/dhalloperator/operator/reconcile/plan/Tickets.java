package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.cluster.WatchListener;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The plans as their watch last showed them. It wakes each one that is new, answered or gone. */
final class Tickets implements WatchListener {
  private final Map<ObjectId, Ticket> tickets = new ConcurrentHashMap<>();
  private final Consumer<ConfigKey> wake;

  Tickets(Consumer<ConfigKey> wake) {
    this.wake = wake;
  }

  Optional<Ticket> get(ObjectId id) {
    return Optional.ofNullable(tickets.get(id));
  }

  @Override
  public void seen(ObjectId id, JsonNode plan) {
    Ticket now = Ticket.of(plan);
    if (!now.equals(tickets.put(id, now))) {
      wake(id);
    }
  }

  @Override
  public void gone(ObjectId id, ResourceVersion version) {
    drop(id);
  }

  @Override
  public void listed(Predicate<ObjectId> absent, ResourceVersion version) {
    tickets.keySet().stream().filter(absent).forEach(this::drop);
  }

  private void drop(ObjectId id) {
    tickets.remove(id);
    wake(id);
  }

  private void wake(ObjectId id) {
    wake.accept(new ConfigKey(id.namespace(), id.name()));
  }
}
