package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Lets Java call a Dhall function, and Dhall a Java one. */
record FunctionCodec(Codec argument, Codec result) implements Codec {
  private static final String STUCK_NAME = "javaFunction";

  /** Dhall's functions take their arguments one at a time. */
  static Codec ofTwo(Codec first, Codec second, Codec result) {
    return new ConvertingCodec(
        new FunctionCodec(first, new FunctionCodec(second, result)),
        (curried, _) -> (BiFunction<Object, Object, Object>) (a, b) -> call(call(curried, a), b),
        (both, _) ->
            (Function<Object, Object>) a -> (Function<Object, Object>) b -> call(both, a, b));
  }

  @Override
  public Value type() {
    return Types.function(argument.type(), result.type());
  }

  @Override
  public Value typeToRead(Value found) {
    if (!(found instanceof Value.Pi function)) {
      return type();
    }
    Value codomain =
        function.codomain().apply(new Value.Variable(function.name(), function.domain()));
    return Types.function(argument.type(), result.typeToRead(codomain));
  }

  @Override
  public Object read(Value function, BindingCursor cursor) {
    Function<Object, Object> callable =
        input ->
            Budget.run(
                cursor.limits(),
                () ->
                    cursor.read(result, Evaluator.apply(function, cursor.write(argument, input))));
    return callable;
  }

  @Override
  public Value write(Object function, BindingCursor cursor) {
    var opaque = new Value.Variable(STUCK_NAME, type());
    // Whoever calls it later may pass a secret, so its faults must not quote values.
    BindingCursor calls = BindingCursor.start(true, cursor.limits());
    return new Value.Lambda(
        "_",
        argument.type(),
        input -> {
          try {
            return calls.write(result, call(function, calls.read(argument, input)));
          } catch (DhallException fault) {
            if (fault.reason() != Reason.UNDECIDED) {
              throw fault;
            }
            return new Value.Application(opaque, input);
          }
        });
  }

  @SuppressWarnings("unchecked") // The codecs of its arguments come from the function's own type.
  private static Object call(Object function, Object argument) {
    return ((Function<Object, Object>) function).apply(argument);
  }

  @SuppressWarnings("unchecked")
  private static Object call(Object function, Object first, Object second) {
    return ((BiFunction<Object, Object, Object>) function).apply(first, second);
  }
}
