package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Gate;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.cluster.Watches;
import dev.dhalloperator.operator.reconcile.scheduling.WorkQueue;
import dev.dhalloperator.operator.reconcile.stored.StatusRoom;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Answers each plan of this shard once, and deletes plans when their time is up. Every shard sees
 * every plan, since a plan goes with its config and need carry no label itself.
 */
public final class PlanController implements AutoCloseable {
  static final ResourceType TYPE =
      new ResourceType(DhallConfig.GROUP, DhallConfig.VERSION, "DhallPlan", "dhallplans", true);

  private static final Logger LOG = Logger.getLogger(PlanController.class);

  /** A plan sends many requests at once, so few plans are enough to keep a server busy. */
  private static final int AT_ONCE = 4;

  private static final int AT_ONCE_IN_A_NAMESPACE = 2;

  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
  private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(5);

  private final PlanContext context;
  private final ApiClient operator;
  private final Gate turns = Gate.forWaiting(AT_ONCE, AT_ONCE_IN_A_NAMESPACE);

  /** For single requests, which share their connections with the status of configs. */
  private final Gate errands = Gate.forWaiting(AT_ONCE, 1);

  private final WorkQueue queue = new WorkQueue(this::attend);
  private final Tickets tickets = new Tickets(queue::wake);
  private final Watches watches;
  private volatile boolean closed;
  private Instant warned = Instant.EPOCH;

  public PlanController(PlanContext context) {
    this.context = context;
    operator = context.cluster().asOperator();
    watches = context.cluster().watches(context.scope().namespaces(), "", tickets);
  }

  /** Starts to follow plans, or to wait for their CRD. */
  public void start() {
    watches.followIfOffered(TYPE);
    context.metrics().observePlanQueue(turns::waiting);
  }

  /** Its watches, to tell how they fare. */
  public Watches watches() {
    return watches;
  }

  /** Nothing is waited for: a plan leaves nothing half done, and the next leader answers it. */
  @Override
  public void close() {
    closed = true;
    watches.close();
    queue.stop(Duration.ZERO);
  }

  /** Does what a plan needs now, and says when to look at it again. */
  private Optional<Duration> attend(ConfigKey key) {
    Address address = TYPE.at(key.namespace(), key.name());
    return tickets.get(address.id()).flatMap(ticket -> tryToAttend(address, ticket));
  }

  private Optional<Duration> tryToAttend(Address address, Ticket ticket) {
    try {
      return attend(address, ticket);
    } catch (CancellationException stopping) {
      return Optional.empty();
    } catch (ApiException e) {
      if (!e.isNotFound() && !e.isConflict()) {
        warn(address, e);
      }
      return Optional.of(pauseFor(ticket));
    }
  }

  private Optional<Duration> attend(Address address, Ticket ticket) {
    if (!ticket.timeLeft().isPositive()) {
      errands.pass(address.namespace(), () -> delete(address, ticket));
      return Optional.empty();
    }
    if (ticket.answered()) {
      return Optional.of(ticket.timeLeft());
    }
    // Asked twice, since a config can move to another shard while its plan waits for a turn.
    if (errands.pass(address.namespace(), () -> isOurs(ticket))) {
      turns.pass(address.namespace(), () -> isOurs(ticket) && answer(address));
    }
    return Optional.of(pauseFor(ticket));
  }

  /** A request may work next time, or the config may move here. Both grow less likely. */
  private static Duration pauseFor(Ticket ticket) {
    long quarter = Duration.between(ticket.created(), Instant.now()).toMillis() / 4;
    return Duration.ofMillis(
        Math.clamp(quarter, SHORTEST_PAUSE.toMillis(), LONGEST_PAUSE.toMillis()));
  }

  /** Any shard does this, so that a plan for one that does not run goes too. */
  private boolean delete(Address address, Ticket ticket) {
    return operator
        .getMetadata(address)
        .filter(live -> live.uid().equals(ticket.uid()))
        .map(live -> operator.delete(address, live))
        .orElse(true);
  }

  private boolean isOurs(Ticket ticket) {
    ConfigKey config = ticket.config();
    return context
        .scope()
        .isOfThisShard(
            operator
                .getMetadata(StoredConfig.TYPE.at(config.namespace(), config.name()))
                .map(Metadata::labels)
                .orElse(ticket.labels()));
  }

  /** Returns whether the plan still wanted an answer when its turn came. */
  private boolean answer(Address address) {
    Optional<ObjectNode> open = operator.get(address).filter(plan -> !Ticket.of(plan).answered());
    open.ifPresent(
        plan -> {
          long started = System.nanoTime();
          Answer answer = new Planner(plan, context).answer();
          if (closed) {
            // The failure may be no more than the interruption.
            throw new CancellationException();
          }
          store(address, plan, answer);
          String reason = answer.reason().name();
          context.metrics().recordPlan(reason, Duration.ofNanos(System.nanoTime() - started));
          LOG.infof("%s for %s: %s", address.id(), Ticket.of(plan).config(), reason);
        });
    return open.isPresent();
  }

  /** The write is conditional, so of two operators that both answer only one is heard. */
  private void store(Address address, ObjectNode plan, Answer answer) {
    Metadata metadata = Metadata.of(plan);
    long generation = metadata.json().path("generation").asLong();
    long room = context.storedSize() - StatusRoom.RESERVED_BYTES - StoredSize.of(plan);
    Consumer<Answer> write =
        each ->
            operator.patchStatus(
                address,
                new JsonPatch(metadata.resourceVersion())
                    .set("/status", each.toStatus(generation, room)));
    try {
      write.accept(answer);
    } catch (ApiException e) {
      if (!e.isTooLarge()) {
        throw e;
      }
      write.accept(Answer.TOO_LARGE);
    }
  }

  /** Without the right to answer, every plan would fail in the same way until it is deleted. */
  private synchronized void warn(Address plan, ApiException failure) {
    Instant now = Instant.now();
    if (now.isAfter(warned.plus(BETWEEN_WARNINGS))) {
      warned = now;
      LOG.warnf("%s has to wait, as may other plans: %s", plan.id(), failure.getMessage());
    }
  }
}
