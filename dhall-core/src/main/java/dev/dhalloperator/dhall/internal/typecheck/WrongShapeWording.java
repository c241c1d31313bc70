package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.WrongShape;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words the faults in which an expression is not even the right sort of thing. */
record WrongShapeWording(WrongShape fault, TypeSummary summary) {
  private static final Pattern SCHEMA_AND_COLON =
      Pattern.compile("(?<!let )(?<![\\w./-])((?:[\\w/-]+\\.){0,4}[A-Z][\\w-]*) ?: +$");

  Diagnostic diagnostic() {
    return switch (fault.expected()) {
      case TYPE -> say("this is a value, where a type belongs", "a type", typeHint());
      case FUNCTION ->
          say("this is given an argument, but is no function", "a function", callHint());
      case RECORD -> say(recordMessage(), "a record", recordHint());
      case RECORD_TYPE -> say("this is not a record type", "a record type", null);
      case UNION ->
          say(
              "this is not a union or an Optional",
              "a union or an Optional",
              Conversion.equivalent(fault.found(), Types.BOOL)
                  ? "choose on a Bool with `if`"
                  : null);
      case OPTIONAL ->
          say(
              "the path goes through `?`, but there is no Optional",
              "an Optional",
              "leave the `?` out");
      case LIST ->
          say("`#` joins lists, and this is not one", "a list", HabitHints.joiner(fault.found()));
      case LIST_TYPE -> say("an empty list needs the type of a list", "List …", emptyListHint());
      case MAP_TYPE ->
          say("`toMap` cannot have this type", "List { mapKey : Text, mapValue : … }", null);
      case SCHEMA ->
          say(
              "`::` needs a schema before it",
              "a record with the fields `Type` and `default`",
              fault.found() instanceof Value.Constant
                  ? "this is a type; name the schema that holds it, without `.Type`"
                  : "`Type` must be a record type, and `default` a record");
      case EQUIVALENCE ->
          say(
              "`assert` needs an equivalence",
              "left === right",
              "write `assert : actual === wanted`");
    };
  }

  private Diagnostic say(String message, String expected, @Nullable String hint) {
    return Diagnostic.of(Reason.TYPE_ERROR, message)
        .withExpected(expected)
        .withFound(isSchema() ? "a schema" : summary.of(fault.found()))
        .withHint(hint);
  }

  private boolean isSchema() {
    return fault.expected() != TypeFault.Shape.SCHEMA
        && fault.found() instanceof Value.RecordType(var fields, _)
        && fields.has("Type")
        && fields.has("default");
  }

  private String written() {
    boolean isName = fault.culprit() instanceof Expr.Var || fault.culprit() instanceof Expr.Field;
    return isName && !fault.at().text().contains("\n") ? TypeSummary.word(fault.at().text()) : "…";
  }

  private @Nullable String typeHint() {
    if (isSchema()) {
      return "write `" + written() + ".Type`";
    }
    if (fault.found() instanceof Value.Pi(_, Value.Constant _, _)) {
      return "this takes a type as its argument, as in `List Text`";
    }
    Span at = fault.at();
    if (fault.culprit() instanceof Expr.RecordLiteral && at.isKnown()) {
      String source = at.source().text();
      Matcher schema =
          SCHEMA_AND_COLON
              .matcher(source)
              .region(source.lastIndexOf('\n', at.start()) + 1, at.start());
      if (schema.find()) {
        return "a schema is completed with two colons: `"
            + TypeSummary.word(schema.group(1))
            + "::{ … }`";
      }
    }
    return "`:` is followed by a type; a field gets its value with `=`";
  }

  private String callHint() {
    if (isSchema()) {
      return "a schema is completed with `::`, as in `" + written() + "::{ … }`";
    }
    return fault.culprit() instanceof Expr.Application
        ? "there may be an argument too many, or a comma or parentheses missing"
        : "a comma or an operator may be missing after it";
  }

  private String recordMessage() {
    return fault.culprit() instanceof Expr.With
        ? "the path of this update goes through something that is not a record"
        : "this is not a record";
  }

  private @Nullable String recordHint() {
    if (fault.found() instanceof Value.OptionalType) {
      return fault.culprit() instanceof Expr.With
          ? "step into an Optional with `?`, as in `with spec.?.replicas = …`"
          : "it is Optional: take the record out with `merge { None = …, Some = … }`";
    }
    if (fault.found() instanceof Value.Constant) {
      return Objects.requireNonNullElse(
          HabitHints.forEmptyRecordType(fault.at()),
          "this is a type; record types are merged with `//\\\\`, and have no fields to select");
    }
    return fault.found() instanceof Value.Pi
        ? "this function has not been given its arguments"
        : null;
  }

  private String emptyListHint() {
    return fault.found() instanceof Value.OptionalType(var element)
        ? "an Optional is no longer written as a list: write `None "
            + summary.argument(element)
            + "`"
        : "write `[] : List " + summary.argument(fault.found()) + "`";
  }
}
