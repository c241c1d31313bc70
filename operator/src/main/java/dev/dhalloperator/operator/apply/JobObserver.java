package dev.dhalloperator.operator.apply;

import static dev.dhalloperator.operator.cluster.ApiClient.OnConflict.TAKE_OVER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds out how the Jobs of one apply are doing, and lets those expire that have finished. */
public final class JobObserver {
  private final Session session;
  private final Map<ObjectId, JobRun> runs;

  /** The finished Jobs that Kubernetes may not delete yet, each with its UID. */
  private final Map<Desired, String> held = new ConcurrentHashMap<>();

  private JobObserver(Session session, Map<ObjectId, JobRun> earlier) {
    this.session = session;
    runs = new ConcurrentHashMap<>(earlier);
  }

  /**
   * Reads each Job that has a {@linkplain Desired#definition() definition}, and no other object.
   *
   * @param applied tells which Jobs are as desired. The others keep their earlier runs
   */
  public static JobObserver observe(
      Session session, List<Desired> objects, ChangeSet applied, Map<ObjectId, JobRun> earlier) {
    var changes = new HashMap<ObjectId, Change>();
    applied.changes().stream()
        .filter(change -> Kind.JOB.matches(change.id()))
        .forEach(change -> changes.put(change.id(), change));
    var observer = new JobObserver(session, earlier);
    Requests.forEach(
        objects.stream().filter(object -> changes.containsKey(object.id())).toList(),
        job -> {
          Optional.ofNullable(changes.get(job.id())).ifPresent(made -> observer.observe(job, made));
          return job;
        });
    return observer;
  }

  /** The latest run of each Job that has one. */
  public Map<ObjectId, JobRun> runs() {
    return Map.copyOf(runs);
  }

  /** Whether any finished Job waits for {@link #letExpire}. */
  public boolean holdsAny() {
    return !held.isEmpty();
  }

  /** Gives the finished Jobs their time to live. Their runs must have been stored. */
  public void letExpire() {
    held.forEach((job, uid) -> Requests.retryConflicts(_ -> letExpire(job, uid)));
  }

  private void observe(Desired job, Change change) {
    if (change.action() == Action.EXPIRED) {
      runs.compute(
          job.id(),
          (_, run) ->
              run != null && run.isOf(job) && run.isFinal()
                  ? run
                  : JobRun.of(job, JobRun.State.COMPLETE));
    } else if (job.definition().isEmpty()) {
      runs.remove(job.id());
    } else if (change.action() == Action.CREATE || change.action() == Action.RECREATE) {
      runs.put(job.id(), JobRun.of(job, JobRun.State.RUNNING));
      read(job, change.uid());
    } else if (!change.action().lingers()) {
      read(job, change.uid());
    }
  }

  private void read(Desired job, String uid) {
    Optional<ObjectNode> live = find(job, uid);
    if (live.isEmpty()) {
      // It has gone just now. What is known of another definition says nothing of this one.
      runs.compute(
          job.id(),
          (_, run) -> run != null && run.isOf(job) ? run : JobRun.of(job, JobRun.State.RUNNING));
      return;
    }
    JobRun run = JobRun.of(job, live.get());
    runs.put(job.id(), run);
    if (run.state() != JobRun.State.RUNNING && TimeToLive.isHeld(job, live.get())) {
      held.put(job, uid);
    }
  }

  private boolean letExpire(Desired job, String uid) {
    Optional<ObjectNode> live = find(job, uid).filter(found -> !Metadata.of(found).isTerminating());
    live.ifPresent(
        found -> {
          Owner owner = session.owner();
          ObjectNode body = ObjectWriter.conditionalOn(found, job.body(owner, found));
          TimeToLive.grant(job, body);
          session.memory().expect(job.address());
          Metadata written =
              session.client().apply(job.address(), body, owner.manager(), TAKE_OVER);
          session.memory().record(job, written, false);
        });
    return live.isPresent();
  }

  private Optional<ObjectNode> find(Desired job, String uid) {
    return session.client().get(job.address()).filter(live -> Metadata.of(live).uid().equals(uid));
  }
}
