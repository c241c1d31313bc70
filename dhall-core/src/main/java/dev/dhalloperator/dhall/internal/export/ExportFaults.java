package dev.dhalloperator.dhall.internal.export;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import java.util.ArrayList;
import java.util.List;

/**
 * Words the faults of an export, above all for a value that has no form as data. It shows types,
 * and never a text.
 */
final class ExportFaults {
  private static final int MOST_SHOWN = 6;

  private ExportFaults() {}

  static DhallException fault(ValuePath at, String message, String hint) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, message).withPath(at).withHint(hint));
  }

  /** The fault for a function, a type or the like. */
  static DhallException faultOf(Value value, ValuePath at) {
    return switch (value) {
      case Value.Lambda function ->
          fault(
              at,
              "this is a function that still wants " + String.join(" ", arguments(function)),
              "Apply it to what it wants: only data can be rendered.");
      case Value.Constructor(Value.UnionType union, String label) ->
          fault(
              at,
              "this is the alternative %s, which still wants its %s"
                  .formatted(label, payload(union, label)),
              "Write the value after it.");
      case Value.BuiltinCall(Builtin builtin, var _) when builtin == Builtin.NONE ->
          fault(at, "this is None without its type", "Write the type after it, as in None Text.");
      case Value.BuiltinCall(Builtin builtin, var _) when builtin.spelling().contains("/") ->
          fault(
              at,
              "this is the function " + builtin.spelling() + ", which still wants an argument",
              "Apply it to what it wants: only data can be rendered.");
      case Value.Assert _ ->
          fault(at, "this is an assertion, not data", "Bind it with let, and leave it out here.");
      case Value.RecordType empty when empty.fields().isEmpty() ->
          fault(at, "this is a type, not data", "{} is a type. Write the empty record as {=}.");
      default ->
          fault(
              at,
              "this is a type, not data",
              at.fieldName().filter("Type"::equals).isPresent()
                  ? "To make a value of a schema, write Schema::{ ... }."
                  : "Leave it out of what is rendered, or use a value of that type.");
    };
  }

  private static List<String> arguments(Value.Lambda function) {
    List<String> arguments = new ArrayList<>();
    for (Value rest = function; rest instanceof Value.Lambda(var name, var domain, var body); ) {
      if (arguments.size() == MOST_SHOWN) {
        arguments.add("and more");
        break;
      }
      arguments.add("(" + name + " : " + outline(domain.force(), 2) + ")");
      rest = body.apply(new Value.Variable(name, domain));
    }
    return arguments;
  }

  private static String payload(Value.UnionType union, String label) {
    var payload = union.alternatives().get(label);
    return payload == null ? "value" : payload.map(type -> outline(type, 2)).orElse("value");
  }

  /** Enough of a type to know it by: Kubernetes types in full take pages. */
  private static String outline(Value type, int depth) {
    if (depth < 0) {
      return "…";
    }
    return switch (type) {
      case Value.BuiltinCall call -> call.builtin().spelling();
      case Value.Constant constant -> constant.universe().spelling();
      case Value.Variable variable -> variable.name();
      case Value.ListType(Value element) -> "List " + operand(element, depth);
      case Value.OptionalType(Value element) -> "Optional " + operand(element, depth);
      case Value.RecordType record -> "{ " + labels(record.fields().labels(), ", ") + " }";
      case Value.UnionType union -> "< " + labels(union.alternatives().labels(), " | ") + " >";
      case Value.Pi function -> operand(function.domain(), depth) + " -> …";
      default -> "…";
    };
  }

  private static String operand(Value type, int depth) {
    String outline = outline(type, depth - 1);
    boolean compound =
        type instanceof Value.ListType
            || type instanceof Value.OptionalType
            || type instanceof Value.Pi;
    return compound ? "(" + outline + ")" : outline;
  }

  private static String labels(List<String> labels, String separator) {
    return labels.size() <= MOST_SHOWN
        ? String.join(separator, labels)
        : String.join(separator, labels.subList(0, MOST_SHOWN)) + separator + "…";
  }
}
