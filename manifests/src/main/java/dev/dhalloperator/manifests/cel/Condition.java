package dev.dhalloperator.manifests.cel;

import dev.cel.common.values.NullValue;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelVariableResolver;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** An expression that is true or false of an object. Threads may share one. */
public final class Condition {
  private final CelRuntime.Program program;
  private final Tariff tariff;
  private final ErrorWording errors;

  Condition(CelRuntime.Program program, Tariff tariff, ErrorWording errors) {
    this.program = program;
    this.tariff = tariff;
    this.errors = errors;
  }

  /**
   * Throws a {@link DhallException} if the text is not CEL, is too large, or cannot give a Bool.
   *
   * @param name stands for the file in a fault's place
   */
  public static Condition compile(String name, String text) {
    return new Compilation(name, text).run();
  }

  /** Evaluates it, with the object's top-level fields as variables. */
  public Answer test(Json.Obj object) {
    var meter = new Meter(tariff);
    Answer answer;
    try {
      answer =
          program.trace(variablesOf(object), meter) instanceof Boolean holds
              ? new Answer.Known(holds)
              : new Answer.Undefined("its result is not a Bool");
    } catch (CelEvaluationException e) {
      answer = new Answer.Undefined(errors.causeOf(e, object));
    } catch (StackOverflowError _) {
      answer = new Answer.OverBudget("a value or a pattern is nested too deeply");
    }
    // An operator such as || may have swallowed the meter's exception.
    return meter.objection().<Answer>map(Answer.OverBudget::new).orElse(answer);
  }

  private static CelVariableResolver variablesOf(Json.Obj object) {
    Map<String, Object> read = new HashMap<>();
    return name ->
        Optional.ofNullable(object.members().get(name))
            .map(field -> read.computeIfAbsent(name, _ -> valueOf(field)));
  }

  private static Object valueOf(Json json) {
    return switch (json) {
      case Json.Null _ -> NullValue.NULL_VALUE;
      case Json.Bool(var truth) -> truth;
      case Json.Int(var number) when number.bitLength() < Long.SIZE -> number.longValue();
      case Json.Int(var number) -> number.doubleValue();
      case Json.Real(var number) -> number;
      case Json.Text(var text) -> text;
      case Json.Array(var items) -> items.stream().map(Condition::valueOf).toList();
      case Json.Obj(var members) -> {
        Map<String, Object> map = new LinkedHashMap<>();
        members.forEach((key, value) -> map.put(key, valueOf(value)));
        yield map;
      }
    };
  }
}
