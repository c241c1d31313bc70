package dev.dhalloperator.manifests.cel;

import dev.cel.common.ast.CelExpr;
import dev.cel.common.values.CelByteString;
import dev.cel.runtime.CelEvaluationListener;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps of one evaluation, and stops it at its budget. cel-java counts only the rounds
 * of loops, and a few dozen of those can double a text until it fills the heap.
 *
 * <p>Every value is paid for by its whole size when it appears, which covers any function that is
 * linear in its operands. The others are paid for before they run. No clock is read, so a rule that
 * passes in dhallctl passes on a busy operator too.
 */
final class Meter implements CelEvaluationListener {
  private static final long BUDGET = 5_000_000;
  private static final int STEPS_PER_OPERATION = 50;
  private static final int STEPS_PER_NEW_TEXT = 10;
  private static final double CHARACTERS_PER_STEP = 2;

  private final Tariff tariff;
  private final Map<Long, Operand> operands = new HashMap<>();
  private double steps;
  private @Nullable String objection;

  private record Operand(Object value, double size) {
    String text() {
      return value instanceof String text ? text : "";
    }
  }

  Meter(Tariff tariff) {
    this.tariff = tariff;
  }

  /** Why the evaluation was stopped, if it was. */
  Optional<String> objection() {
    return Optional.ofNullable(objection);
  }

  /** Hears of each part once it has a value, and so before anything is done with that. */
  @Override
  public void callback(CelExpr part, Object value) {
    // A round is paid for in advance, since a part that ends in an error is not heard of.
    charge(tariff.loops().getOrDefault(part.id(), 0L) * (double) STEPS_PER_OPERATION);
    if (tariff.accumulators().contains(part.id())) {
      return;
    }
    double before = steps;
    chargeFor(value);
    if (tariff.operands().contains(part.id())) {
      operands.put(part.id(), new Operand(value, steps - before));
    }
    Tariff.Call call = tariff.calls().get(part.id());
    if (call != null) {
      List<Operand> given = call.operands().stream().flatMap(each -> take(each).stream()).toList();
      if (given.size() > 1) {
        charge(priceOf(call.function(), given));
      }
    }
  }

  /** Nothing for the "sets" of sets.contains(a, b), which only looks like an operand. */
  private Optional<Operand> take(CelExpr operand) {
    if (operand.getKind() != CelExpr.ExprKind.Kind.CONSTANT) {
      return Optional.ofNullable(operands.remove(operand.id()));
    }
    String text = Nodes.textOf(operand).orElse("");
    return Optional.of(new Operand(text, 1 + text.length() / CHARACTERS_PER_STEP));
  }

  /** Lists can share their items, so the walk must be stopped as it goes. */
  private void chargeFor(Object value) {
    charge(1);
    switch (value) {
      case String text -> charge(text.length() / CHARACTERS_PER_STEP);
      case CelByteString bytes -> charge(bytes.size() / CHARACTERS_PER_STEP);
      case Collection<?> items -> items.forEach(this::chargeFor);
      case Map<?, ?> map -> {
        map.keySet().forEach(this::chargeFor);
        map.values().forEach(this::chargeFor);
      }
      case Optional<?> optional -> optional.ifPresent(this::chargeFor);
      default -> {}
    }
  }

  private double priceOf(Tariff.Costly function, List<Operand> given) {
    Operand subject = given.getFirst();
    Operand argument = given.get(1);
    double search = subject.size() * argument.size();
    double pieces = 1 + subject.text().length() / Math.max(1.0, argument.text().length());
    return switch (function) {
      case SEARCH -> search;
      case SPLIT -> search + pieces * STEPS_PER_NEW_TEXT;
      case REPLACE -> search + (given.size() > 2 ? pieces * given.get(2).size() : 0);
      case JOIN -> subject.value() instanceof List<?> items ? items.size() * argument.size() : 0;
      case MATCH -> priceOfMatch(subject.text(), argument.text());
    };
  }

  /** The pattern is compiled anew for each call. */
  private double priceOfMatch(String text, String pattern) {
    Patterns.hazardOf(pattern).ifPresent(this::stop);
    return Patterns.sizeOf(pattern) * (STEPS_PER_OPERATION + text.length());
  }

  private void charge(double price) {
    steps += price;
    if (objection != null || steps > BUDGET) {
      stop("it takes more than " + BUDGET / 1_000_000 + " million steps");
    }
  }

  private void stop(String why) {
    objection = Objects.requireNonNullElse(objection, why);
    throw new IllegalStateException(objection);
  }
}
