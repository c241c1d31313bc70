package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.cel.Answer;
import dev.dhalloperator.manifests.cel.Condition;
import dev.dhalloperator.manifests.health.Health.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One entry of {@code spec.healthCheckExprs}, which judges as Flux's status evaluator does. */
record CustomRule(ValuePath path, List<Clause> clauses) {

  /** One of the entry's expressions, and the state that it stands for. */
  record Clause(ValuePath path, Condition condition, State state) {
    /** Nothing, if it is false and so leaves the verdict to the next. */
    Optional<Health> judge(Json.Obj object) {
      return switch (condition.test(object)) {
        case Answer.Known(boolean holds) when !holds -> Optional.empty();
        case Answer.Known _ ->
            Optional.of(
                state == State.CURRENT ? Health.CURRENT : new Health(state, path + " is true"));
        // Most often the controller has yet to write the status.
        case Answer.Undefined(String cause) ->
            Optional.of(Health.inProgress(path + " has no answer: " + cause));
        case Answer.OverBudget(String cause) ->
            Optional.of(Health.failed(path + " is over its budget: " + cause));
      };
    }
  }

  static CustomRule compile(HealthExpr entry, ValuePath path) {
    List<Clause> clauses = new ArrayList<>();
    if (!entry.inProgress().isEmpty()) {
      clauses.add(clause(path.field("inProgress"), entry.inProgress(), State.IN_PROGRESS));
    }
    if (!entry.failed().isEmpty()) {
      clauses.add(clause(path.field("failed"), entry.failed(), State.FAILED));
    }
    clauses.add(clause(path.field("current"), entry.current(), State.CURRENT));
    return new CustomRule(path, List.copyOf(clauses));
  }

  private static Clause clause(ValuePath path, String text, State state) {
    try {
      return new Clause(path, Condition.compile(path.toString(), text), state);
    } catch (DhallException e) {
      throw e.map(fault -> fault.withPath(path));
    }
  }

  Health judge(Json.Obj object) {
    for (Clause clause : clauses) {
      Optional<Health> verdict = clause.judge(object);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return Health.inProgress(clauses.getLast().path() + " is false");
  }
}
