package dev.dhalloperator.dhall.internal.typecheck;

import static dev.dhalloperator.dhall.internal.typecheck.TypeSummary.code;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.typecheck.TypeFailure.Finding;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.*;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one fault into a diagnostic. */
final class TypeFaultWording {
  private final Finding finding;
  private final boolean hideLiterals;
  private final TypeNames names;
  private final TypeSummary summary;

  TypeFaultWording(Finding finding, boolean hideLiterals) {
    this.finding = finding;
    this.hideLiterals = hideLiterals;
    String topic = finding.path().fieldName().orElse("");
    this.names = new TypeNames(finding.context(), finding.fault().at().text(), topic);
    this.summary = new TypeSummary(names, hideLiterals);
  }

  Diagnostic diagnostic() {
    Span at = finding.fault().at();
    if (at.source().secret()) {
      return at.diagnostic(
              Reason.TYPE_ERROR, "a secret is imported as Dhall code, and is ill-typed")
          .withHint("to use the secret as it is, import it `as Text`");
    }
    Diagnostic diagnostic = at.locate(word(finding.fault()));
    return diagnostic.path().isPresent() ? diagnostic : diagnostic.withPath(finding.path());
  }

  private Diagnostic word(TypeFault fault) {
    return switch (fault) {
      case UnboundVariable unbound -> unbound(unbound);
      case TypeFault.UnboundInText unbound ->
          say(code(unbound.name()) + " is not defined")
              .withHint(HabitHints.forUnboundInText(unbound, finding.context()));
      case Untyped _ ->
          say("this needs `Sort` to have a type, and it has none")
              .withHint(
                  "`Type` is the type of ordinary types; `Kind` and `Sort` are seldom wanted");
      case Mismatch mismatch -> mismatch(mismatch);
      case WrongShape shape -> new WrongShapeWording(shape, summary).diagnostic();
      case WrongOperator(_, var operator, var expected, var found) ->
          compared(code(operator.ascii()) + " does not work on this type", expected, found)
              .withHint(HabitHints.forOperator(operator, found));
      case NotATerm notATerm -> notATerm(notATerm);
      case RepeatedLabel(_, var label) ->
          say(code(label) + " is listed twice").withHint("remove or rename one of them");
      case UnknownField unknown -> unknownField(unknown);
      case MissingFields missing -> missingFields(missing);
      case UnknownAlternative(_, var label, var in) ->
          say(name(in, Span.NONE, "this union") + " has no alternative " + code(label))
              .withHint(choices(label, in.alternatives().labels(), "alternatives"));
      case WrongAlternative(_, var label, var fitting, var expected, var found) ->
          compared("the alternative " + code(label) + " holds another type", expected, found)
              .withHint("this value fits " + TypeSummary.list(fitting));
      case FieldCollision collision -> collision(collision);
      case MissingHandlers(_, var labels, _) ->
          say("`merge` has no handler for " + TypeSummary.list(labels))
              .withHint("every alternative needs a handler of its name");
      case UnusedHandler(_, var label, var of) ->
          say("the handler " + code(label) + " matches no alternative")
              .withHint(choices(label, of.alternatives().labels(), "alternatives"));
      case HandlerNotAFunction(_, var label, var payload, var found) ->
          say(code(label) + " holds a value, so its handler must be a function")
              .withExpected(summary.argument(payload) + " -> …")
              .withFound(summary.of(found))
              .withHint("write `\\(_ : " + summary.of(payload) + ") -> …`");
      case DependentHandler(_, var label) ->
          say("the type that the handler " + code(label) + " gives depends on its argument")
              .withHint("all handlers must give one type, known before the alternative is");
      case UnannotatedEmptyMerge _ ->
          say("with no handlers, `merge` needs to be told its type")
              .withHint("write `merge {=} value : Text`, with the type that you want");
      case UnannotatedEmptyToMap _ ->
          say("with no fields, `toMap` needs to be told its type")
              .withHint("write `toMap {=} : List { mapKey : Text, mapValue : Text }`");
      case FailedAssertion(_, var left, var right) -> assertion(left, right);
    };
  }

  private static Diagnostic say(String message) {
    return Diagnostic.of(Reason.TYPE_ERROR, message);
  }

  private Diagnostic compared(String message, Value expected, Value found) {
    if (Quoter.mentionsUnknownText(expected) || Quoter.mentionsUnknownText(found)) {
      return Diagnostic.of(Reason.UNDECIDED, "this depends on a text that is not known here");
    }
    return say(message)
        .withExpected(summary.of(expected))
        .withFound(summary.of(found))
        .withExplanation(hideLiterals ? null : Explanation.of(expected, found));
  }

  private Diagnostic unbound(UnboundVariable fault) {
    String name = fault.index() == 0 ? fault.name() : fault.name() + "@" + fault.index();
    return say(code(name) + " is not defined")
        .withHint(HabitHints.forUnbound(fault, finding.context()));
  }

  private Diagnostic mismatch(Mismatch mismatch) {
    String message =
        switch (mismatch.role()) {
          case ARGUMENT -> "this argument has the wrong type";
          case ANNOTATED -> "this does not have the type that its annotation gives";
          case FIELD -> fieldName() + " has the wrong type";
          case CONDITION -> "the condition of an `if` must be a Bool";
          case ELSE_BRANCH -> "the `else` branch has another type than the `then` branch";
          case LIST_ITEM -> "this has another type than the items before it";
          case OPERAND -> "this operand has the wrong type";
          case INTERPOLATION -> "only Text can be interpolated";
          case PARAMETER -> "this function takes the wrong type of argument";
          case HANDLER_RESULT -> "the handlers of a `merge` must all give the same type";
          case MAP_VALUE -> "the values of a map must all have the same type";
          case UPDATE -> "an update through `?` must keep the type";
        };
    return compared(message, mismatch.expected(), mismatch.found())
        .withHint(new MismatchHints(mismatch, names, summary).hint());
  }

  private String fieldName() {
    return finding.path().fieldName().map(TypeSummary::code).orElse("this item");
  }

  private Diagnostic notATerm(NotATerm fault) {
    String message =
        switch (fault.holder()) {
          case LIST -> "a list holds values, not types";
          case OPTIONAL -> "`Some` takes a value, not a type";
          case MAP -> "a map holds values, not types";
          case MERGE -> "`merge` gives values, not types";
          case EQUIVALENCE -> "`===` compares values, not types";
        };
    String hint =
        switch (fault.holder()) {
          case LIST -> "the type of a list is written `List Text`";
          case OPTIONAL -> "`Some` no longer takes the type first: write `Some \"x\"`";
          default -> null;
        };
    String empty = HabitHints.forEmptyRecordType(fault.at());
    return say(message)
        .withFound("something of type " + summary.of(fault.type()))
        .withHint(empty == null ? hint : empty);
  }

  private Diagnostic unknownField(UnknownField fault) {
    return say(name(fault.in(), fault.owner(), "the record")
            + " has no field "
            + code(fault.label()))
        .withHint(choices(fault.label(), fault.in().fields().labels(), "fields"));
  }

  private Diagnostic missingFields(MissingFields fault) {
    List<String> labels = fault.labels();
    Value first = Optional.ofNullable(fault.in().fields().get(labels.getFirst())).orElseThrow();
    Optional<String> schema =
        fault.schema().isKnown()
            ? Optional.empty()
            : names.of(fault.in()).flatMap(TypeNames.Name::schema);
    String fields = labels.size() == 1 ? "the field " : "the fields ";
    return say(name(fault.in(), fault.schema(), "the record")
            + " needs "
            + fields
            + TypeSummary.list(labels))
        .withHint(
            schema
                .map(name -> "write `" + name + "::{ … }` to fill in the defaults")
                .orElse(
                    "add `"
                        + TypeSummary.word(labels.getFirst())
                        + " = …`, of type "
                        + summary.of(first)));
  }

  /** What the user called a type: the name at {@code written}, or else one that is in scope. */
  private String name(Value type, Span written, String otherwise) {
    if (written.text().matches("[\\w./-]{1,64}")) {
      return code(written.text());
    }
    return names.of(type).map(name -> "`" + name.text() + "`").orElse(otherwise);
  }

  private static @Nullable String choices(String written, List<String> labels, String plural) {
    return NameGuesser.nearest(written, labels)
        .map(nearest -> "did you mean " + code(nearest) + "?")
        .orElse(labels.isEmpty() ? null : "its " + plural + " are " + TypeSummary.list(labels));
  }

  private Diagnostic collision(FieldCollision fault) {
    ValuePath path = finding.path().then(fault.path());
    if (fault.merge().operator() == Operator.COMBINE_TYPES) {
      return say("both record types have this field, and only record types can be merged")
          .withPath(path);
    }
    return say("two values meet here, and only records can be merged")
        .withPath(path)
        .withHint(collisionHint(fault));
  }

  private String collisionHint(FieldCollision fault) {
    if (WithSuggestion.operatorOf(fault.merge()).isEmpty()) {
      String dotted = fault.path().isRoot() ? HabitHints.forDottedLabel(fault.at()) : null;
      return dotted == null ? "give each field once" : dotted;
    }
    if (!WithSuggestion.shareARecord(fault.left(), fault.right())) {
      return "give each field once, or let the second record win by merging with `//`";
    }
    return "to replace a value and keep the fields beside it, write `"
        + new WithSuggestion(fault.left(), finding.context().delay(fault.merge().left()), _ -> true)
            .inPlaceOf(fault.merge(), fault.right(), "")
        + "`";
  }

  private Diagnostic assertion(Value left, Value right) {
    FirstDifference difference = FirstDifference.between(left, right);
    Value found = difference.left();
    Value expected = difference.right();
    Diagnostic failed = compared("this assertion is false", right, left);
    if (failed.reason() == Reason.UNDECIDED) {
      return failed;
    }
    ValuePath path = difference.path();
    if (hideLiterals) {
      return say(failed.message())
          .withPath(path)
          .withHint("the two sides are not shown, because they may hold a secret");
    }
    return failed
        .withPath(path)
        .withExpected(expected == null ? "nothing there" : summary.of(expected))
        .withFound(found == null ? "nothing there" : summary.of(found))
        .withHint(
            found instanceof Value.Text a && expected instanceof Value.Text b
                ? Explanation.ofTexts(b.string(), a.string())
                : null);
  }
}
