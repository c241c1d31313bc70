package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.ImportProgress;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.BudgetedWait;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The downloads of one evaluation: each URL once, a bounded number at a time, and none left running
 * when it ends. Whatever follows from a reply runs on the evaluation's own thread, while it waits
 * for another.
 */
public final class DownloadScheduler implements AutoCloseable {
  private static final int AT_ONCE = 32;

  private final ImportRules rules;
  private final ReadAllowance allowance;
  private final RateLimitWaiter waiter;
  private final SharedDownloads shared;
  private final boolean keepsReplies;
  private final ConcurrentMap<String, Download> joinable;
  private final ImportProgress progress;
  private final Semaphore permits = new Semaphore(AT_ONCE, true);
  private final Map<String, Ticket> tickets = new HashMap<>();
  private final BlockingQueue<Ticket> arrivals = new LinkedBlockingQueue<>();
  private int finished;

  /** This evaluation's interest in a download, which another evaluation may own. */
  private static final class Ticket {
    final Download download;
    final boolean own;
    final @Nullable String sharedKey;
    @Nullable Consumer<HttpReply> onArrival;
    boolean arrived;

    Ticket(Download download, boolean own, @Nullable String sharedKey) {
      this.download = download;
      this.own = own;
      this.sharedKey = sharedKey;
    }
  }

  /**
   * Starts with no download.
   *
   * @param kept those of earlier evaluations that are still good, if any are
   * @param tenant who the requests are made for, since a server's pause holds only for its caller
   */
  public DownloadScheduler(
      ImportRules rules,
      ReadAllowance allowance,
      SharedDownloads shared,
      @Nullable KeptDownloads kept,
      @Nullable String tenant,
      ImportProgress progress) {
    this.rules = rules;
    this.allowance = allowance;
    this.shared = shared;
    this.keepsReplies = kept != null;
    this.joinable = kept == null ? shared.inFlight : kept.byRequest;
    this.waiter = new RateLimitWaiter(shared.pauses, tenant, Budget.current().timeLeft());
    this.progress = progress;
  }

  /** Starts a download that will probably be needed, unless {@code wanted} has turned false. */
  public void prefetch(
      Remote url,
      RequestHeaders headers,
      @Nullable String pin,
      BooleanSupplier wanted,
      Consumer<HttpReply> onArrival) {
    if (tickets.containsKey(key(url, headers)) || !allowance.hasImportsLeft()) {
      return;
    }
    Ticket ticket = ticket(url, headers, pin);
    ticket.onArrival = onArrival;
    // Asked only now: until the ticket was taken, another evaluation could finish unseen.
    if (ticket.own && wanted.getAsBoolean()) {
      ticket.download.schedule(permits);
    }
  }

  public HttpReply await(Remote url, RequestHeaders headers, @Nullable String pin) {
    if (rules.isOffline()) {
      throw ImportFailure.refused("it is not in the cache, and imports are offline")
          .withHint(
              "Pin it, and fill the cache on a connected machine with `dhallctl cache export`.");
    }
    Ticket ticket = tickets.get(key(url, headers));
    if (ticket == null) {
      ticket = ticket(url, headers, pin);
    }
    waitFor(ticket);
    if (!ticket.own && !ticket.download.hasSucceeded()) {
      // Its owner may only have ended, or run into a limit of its own.
      finished--;
      ticket = track(key(url, headers), new Ticket(download(url, headers), true, null));
      waitFor(ticket);
    }
    return ticket.download.reply();
  }

  @Override
  public void close() {
    for (Ticket ticket : tickets.values()) {
      if (ticket.own && !(keepsReplies && ticket.download.hasSucceeded())) {
        withdraw(ticket);
        ticket.download.cancel("the evaluation that asked for it has ended");
      }
    }
  }

  private Ticket ticket(Remote url, RequestHeaders headers, @Nullable String pin) {
    allowance.countImport();
    Download fresh = download(url, headers);
    String sharedKey = sharedKey(url, headers, pin);
    Download running = sharedKey == null ? null : joinable.putIfAbsent(sharedKey, fresh);
    return track(
        key(url, headers),
        new Ticket(running == null ? fresh : running, running == null, sharedKey));
  }

  private @Nullable String sharedKey(Remote url, RequestHeaders headers, @Nullable String pin) {
    if (keepsReplies) {
      return key(url, headers);
    }
    // Only a pin makes one evaluation's reply as good as another's, and only under the same rules.
    return pin == null || !headers.isEmpty()
        ? null
        : rules.identity() + " " + pin + " " + ImportLocations.text(url);
  }

  private Download download(Remote url, RequestHeaders headers) {
    var fetch = new HttpFetch(RequestUrls.of(url), headers, rules, allowance, waiter);
    return new Download(fetch, shared);
  }

  private Ticket track(String key, Ticket ticket) {
    tickets.put(key, ticket);
    ticket.download.whenDone(
        () -> {
          if (!ticket.download.hasSucceeded()) {
            withdraw(ticket);
          }
          arrivals.add(ticket);
        });
    return ticket;
  }

  private void withdraw(Ticket ticket) {
    if (ticket.sharedKey != null) {
      joinable.remove(ticket.sharedKey, ticket.download);
    }
  }

  private void waitFor(Ticket awaited) {
    awaited.download.hurry();
    try {
      while (!awaited.arrived || !arrivals.isEmpty()) {
        Ticket ticket = arrivals.poll(BudgetedWait.POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (ticket != null) {
          arrive(ticket);
        }
        BudgetedWait.checkBudget();
        awaited.download.cancelIfOverdue();
      }
    } catch (InterruptedException interrupted) {
      throw BudgetedWait.cancelled();
    }
  }

  private void arrive(Ticket ticket) {
    ticket.arrived = true;
    if (ticket.onArrival != null && ticket.download.hasSucceeded()) {
      ticket.onArrival.accept(ticket.download.reply());
    }
    progress.downloaded(++finished, tickets.size());
  }

  private static String key(Remote url, RequestHeaders headers) {
    return ImportLocations.text(url) + headers.key();
  }
}
