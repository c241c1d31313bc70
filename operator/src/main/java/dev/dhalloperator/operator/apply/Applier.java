package dev.dhalloperator.operator.apply;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Waves;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Requests;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One apply of a set of objects. {@link #prepare} dry-runs all of them, and only then may {@link
 * #write} change the cluster, a wave at a time and stage by stage. An object whose dry run needs a
 * sibling is tried again as soon as that sibling is written and its own wave has come, before
 * anything else is.
 */
public final class Applier {
  /** Enough to show a pattern. Going on would only repeat one refusal thousands of times. */
  private static final int MOST_FAULTS = 10;

  /** Admission and discovery read from caches, which learn of a new sibling a moment late. */
  private static final Duration CACHE_LAG = Duration.ofSeconds(10);

  private final Session session;
  private final Past past;
  private final Examiner examiner;
  private final Obstacles obstacles;
  private final WaveOrder waves;
  private final Agenda agenda;
  private final Set<ObjectId> touched = ConcurrentHashMap.newKeySet();
  private final List<ObjectFault> faults = new CopyOnWriteArrayList<>();

  /** Whether a fault stops the other objects too. */
  private final boolean allOrNothing;

  private ChangeSet prunedEarly = ChangeSet.EMPTY;

  /** The last wave that has been begun, if any has. */
  private OptionalInt begun = OptionalInt.empty();

  private Applier(
      Session session, Adoption adoption, List<Desired> objects, Past past, boolean allOrNothing) {
    this.session = session;
    this.past = past;
    this.allOrNothing = allOrNothing;
    // A repair mixes objects of several renders, whose waves need not agree.
    waves = allOrNothing ? WaveOrder.of(objects) : WaveOrder.NONE;
    agenda = new Agenda(objects.stream().map(Desired::id).collect(toSet()), waves);
    examiner = new Examiner(session, adoption, past);
    obstacles = new Obstacles(session, objects, past);
  }

  /**
   * Finds what each object needs, and writes nothing.
   *
   * @param lastWave the objects of waves after this one are left out, and cannot be written
   * @throws ApplyException if any object cannot be applied
   */
  public static Applier prepare(
      Session session, Adoption adoption, List<Desired> objects, Past past, int lastWave) {
    var applier = new Applier(session, adoption, objects, past, true);
    applier.examine(objects.stream().filter(object -> object.wave() <= lastWave).toList());
    List<ObjectFault> found = applier.faultsOfExamining(objects);
    if (!found.isEmpty()) {
      throw new ApplyException(found);
    }
    return applier;
  }

  /**
   * Puts objects back as they were applied before, each whatever becomes of the others.
   *
   * @param expendable those that are not created again if they are gone
   * @param runs the latest run of each Job that has one on record
   */
  public static ChangeSet repair(
      Session session,
      Adoption adoption,
      List<Desired> objects,
      Set<ObjectId> expendable,
      Map<ObjectId, JobRun> runs) {
    Set<ObjectId> ids = objects.stream().map(Desired::id).collect(toSet());
    var past = new Past(ids, _ -> true, false, runs);
    var applier = new Applier(session, adoption, objects, past, false);
    applier.examine(objects);
    applier.plan().ids(Action.CREATE).stream()
        .filter(expendable::contains)
        .forEach(applier.agenda::cancel);
    return applier.write(Waves.DEFAULT, () -> {});
  }

  /** What {@link #write} would do. */
  public ChangeSet plan() {
    return new ChangeSet(agenda.steps().map(Step::change).toList(), List.of());
  }

  /** What {@link #write} and then pruning these objects would do, with all that is untried. */
  public ChangeSet forecast(Map<ObjectId, Integer> stale) {
    return new Forecast(session, agenda).with(stale);
  }

  /**
   * Makes the changes of a wave, and of any before it that have not been made. It stops at the
   * first stage that has a fault, and reports what this call did.
   *
   * @param beforePruning may throw, to keep a dropped object that is in the way from being deleted
   */
  public ChangeSet write(int wave, Runnable beforePruning) {
    OptionalInt reported = begun;
    prunedEarly = ChangeSet.EMPTY;
    begin(wave);
    var writer = new ObjectWriter(session, examiner);
    while (!agenda.isFinished() && !mustStop(1)) {
      List<Step.Write> batch = agenda.nextWrites();
      if (batch.isEmpty()) {
        prune(agenda.nextRemovals(), beforePruning);
      } else {
        run(
            batch,
            1,
            step -> {
              touched.add(step.object().id());
              return writer.write(step);
            });
        retryBlockedBy(batch.stream().map(step -> step.object().id()).collect(toSet()));
      }
      giveUpOnTheHopeless();
    }
    List<Change> made =
        agenda
            .openSteps()
            .filter(Step.Done.class::isInstance)
            .map(Step::change)
            .filter(change -> reported.stream().allMatch(done -> waves.waveOf(change.id()) > done))
            .toList();
    return prunedEarly.plus(new ChangeSet(made, faults));
  }

  /** The objects that may no longer be as they were before {@link #write}. */
  public Set<ObjectId> touched() {
    return Set.copyOf(touched);
  }

  private void examine(List<Desired> objects) {
    var unsettled = new ArrayList<Desired>();
    for (Desired object : objects) {
      Optional<String> uid = session.memory().settledUid(object);
      if (uid.isPresent()) {
        agenda.put(new Step.Done(object, Change.of(Action.UNCHANGED, object.id(), uid.get())));
      } else {
        unsettled.add(object);
      }
    }
    for (List<Desired> stage : Stage.group(unsettled, Desired::id).values()) {
      run(
          stage,
          MOST_FAULTS,
          object -> examiner.examine(object, past.tracked().contains(object.id())));
    }
    giveUpOnTheHopeless();
  }

  private List<ObjectFault> faultsOfExamining(List<Desired> objects) {
    Set<ObjectId> absent = Set.copyOf(plan().ids(Action.CREATE));
    if (faults.isEmpty()) {
      return waves.stranded(objects, absent);
    }
    Map<ObjectId, ObjectFault> tooEarly =
        agenda
            .steps()
            .flatMap(
                step ->
                    waves
                        .tooEarly(step.object().id(), anyLiftersOf(step).stream(), absent)
                        .stream())
            .collect(toMap(ObjectFault::id, fault -> fault));
    return Diagnosis.withoutConsequences(faults).stream()
        .map(fault -> tooEarly.getOrDefault(fault.id(), fault))
        .toList();
  }

  /** Opens a wave, and tries again those of its objects that earlier waves may have helped. */
  private void begin(int wave) {
    begun = OptionalInt.of(wave);
    agenda.openUpTo(wave);
    List<Desired> blocked =
        agenda
            .openSteps()
            .filter(Step.Blocked.class::isInstance)
            .map(Step::object)
            .filter(object -> waves.followsAnother(object.id()))
            .toList();
    if (!blocked.isEmpty()) {
      retry(blocked, touched());
      giveUpOnTheHopeless();
    }
  }

  private void prune(List<ObjectId> rules, Runnable beforePruning) {
    beforePruning.run();
    touched.addAll(rules);
    ChangeSet pruned = obstacles.remove(rules);
    faults.addAll(pruned.faults());
    prunedEarly = prunedEarly.plus(new ChangeSet(pruned.changes(), List.of()));
    agenda.removed(rules);
    retryBlockedBy(Set.copyOf(rules));
  }

  private void retryBlockedBy(Set<ObjectId> lifted) {
    retry(agenda.blockedBy(lifted), lifted);
  }

  private void retry(List<Desired> blocked, Set<ObjectId> lifted) {
    if (mustStop(1)) {
      return;
    }
    if (lifted.stream().anyMatch(Kind.DEFINITION::matches)) {
      session.discovery().invalidate();
    }
    Instant deadline = Instant.now().plus(CACHE_LAG);
    run(
        blocked,
        MOST_FAULTS,
        object -> {
          var latest = new AtomicReference<Step>();
          Requests.pollUntil(
              deadline,
              () -> {
                latest.set(examiner.examine(object, past.tracked().contains(object.id())));
                Set<ObjectId> lifters = liftersOf(latest.get());
                return agenda.awaitsAny(lifters) || Collections.disjoint(lifters, lifted);
              });
          return requireNonNull(latest.get());
        });
  }

  /** Takes a step for each item, in parallel, until there are so many faults. */
  private <T> void run(List<T> items, int faultLimit, Function<T, Step> action) {
    record Taken(Step step, Set<ObjectId> lifters) {}
    List<Optional<Taken>> results =
        Requests.forEach(
            items,
            item -> {
              if (mustStop(faultLimit)) {
                return Optional.empty();
              }
              Step step = action.apply(item);
              Set<ObjectId> lifters = liftersOf(step);
              return Optional.of(
                  agenda.awaitsAny(lifters)
                      ? new Taken(step, lifters)
                      : new Taken(unaided(step), Set.of()));
            });
    results.stream()
        .flatMap(Optional::stream)
        .forEach(taken -> agenda.put(taken.step, taken.lifters));
  }

  /** What waits for an object that has failed has no fault of its own to report. */
  private void giveUpOnTheHopeless() {
    while (!mustStop(1)) {
      List<Step.Blocked> hopeless = agenda.hopeless();
      if (hopeless.isEmpty()) {
        return;
      }
      for (Step.Blocked blocked : hopeless) {
        if (!mustStop(MOST_FAULTS)) {
          agenda.put(unaided(blocked));
        }
      }
    }
  }

  private Set<ObjectId> liftersOf(@Nullable Step step) {
    return step == null ? Set.of() : waves.inTimeFor(step.object().id(), anyLiftersOf(step));
  }

  private Set<ObjectId> anyLiftersOf(Step step) {
    return step instanceof Step.Blocked blocked ? obstacles.liftersOf(blocked) : Set.of();
  }

  /**
   * What is left to do when no write of a sibling can help. If that is nothing, it is a fault,
   * unless an earlier wave may yet help by becoming healthy.
   */
  private Step unaided(Step step) {
    Step last = step.unaided();
    if (last instanceof Step.Blocked blocked
        && (begun.isPresent() || !waves.awaitsEarlierWebhook(blocked, liftersOf(blocked)))) {
      faults.add(Diagnosis.of(blocked, obstacles));
    }
    return last;
  }

  /** Even a repair stops when it is the server that fails, and not the objects. */
  private boolean mustStop(int faultLimit) {
    return allOrNothing
        ? faults.size() >= faultLimit
        : faults.stream().filter(Applier::isOutage).count() >= MOST_FAULTS;
  }

  private static boolean isOutage(ObjectFault fault) {
    return fault instanceof ObjectFault.Refused(var _, ApiException cause) && cause.isOutage();
  }
}
