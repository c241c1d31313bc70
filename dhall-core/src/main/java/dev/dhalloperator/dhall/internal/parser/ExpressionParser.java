package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The grammar from {@code expression} down to {@code application-expression}. Where the grammar
 * tries alternatives that begin alike, this parses the beginning once and lets the next token
 * choose, which keeps deep parentheses linear.
 */
final class ExpressionParser {
  private final Cursor in;
  private final BinderScope scope = new BinderScope();
  private final LabelParser labels;
  private final OperandParser operands;

  ExpressionParser(Cursor in) {
    this.in = in;
    this.labels = new LabelParser(in);
    this.operands = new OperandParser(in, this, labels, scope);
  }

  Expr expression() {
    in.descend(1);
    Expr expr =
        switch (in.peek()) {
          case '\\', 'λ' -> function(true, 1);
          case '∀' -> function(false, 1);
          case '[' -> in.seesEmptyList() ? emptyList() : operation();
          default ->
              switch (in.word()) {
                case "let" -> let();
                case "if" -> conditional();
                case "forall" -> function(false, "forall".length());
                case "assert" -> assertion();
                default -> operation();
              };
        };
    in.ascend(1);
    return expr;
  }

  /** The type after a colon, if a colon is next. */
  @Nullable Expr optionalType() {
    return in.peek() == ':' ? type("`:`") : null;
  }

  Expr type(String expected) {
    if (in.peek() != ':') {
      throw in.expected(expected);
    }
    in.skipSpaced(":");
    return expression();
  }

  private Expr function(boolean lambda, int symbolLength) {
    int start = in.position();
    in.skipToken(symbolLength);
    if (in.peek() != '(') {
      throw in.expected(ParseFaults.PARAMETER);
    }
    in.open(1);
    String name = labels.variable();
    Expr domain = type(ParseFaults.PARAMETER_TYPE);
    in.close(')', "`)`");
    if (!acceptArrow()) {
      throw in.expected(ParseFaults.ARROW);
    }
    Expr body = under(name);
    return lambda
        ? new Expr.Lambda(in.span(start), name, domain, body)
        : new Expr.Pi(in.span(start), name, domain, body);
  }

  private Expr under(String binder) {
    scope.push(binder);
    Expr body = expression();
    scope.pop(1);
    return body;
  }

  private boolean acceptArrow() {
    if (in.sees("->")) {
      in.skipToken(2);
      return true;
    }
    return in.accept('→');
  }

  /** Also takes in the bindings of each {@code in let}, so that a chain of them does not nest. */
  private Expr let() {
    int start = in.position();
    List<Expr.Binding> bindings = new ArrayList<>();
    do {
      bindings.add(binding());
      if (!in.seesSpaced("let")) {
        if (!in.seesSpaced("in")) {
          throw in.expected(ParseFaults.AFTER_BINDING);
        }
        in.skipSpaced("in");
      }
    } while (in.word().equals("let"));
    Expr body = expression();
    scope.pop(bindings.size());
    return new Expr.Let(in.span(start), bindings, body);
  }

  private Expr.Binding binding() {
    int start = in.position();
    in.skipSpaced("let");
    String name = labels.variable();
    Expr type = optionalType();
    in.expect('=', ParseFaults.BINDING_VALUE);
    Expr value = expression();
    scope.push(name);
    return new Expr.Binding(in.span(start), name, type, value);
  }

  private Expr conditional() {
    int start = in.position();
    Expr condition = branch("if", "`if`");
    Expr yes = branch("then", ParseFaults.THEN);
    Expr no = branch("else", ParseFaults.ELSE);
    return new Expr.If(in.span(start), condition, yes, no);
  }

  private Expr branch(String keyword, String expected) {
    if (!in.word().equals(keyword)) {
      throw in.expected(expected);
    }
    in.skipSpaced(keyword);
    return expression();
  }

  private Expr assertion() {
    int start = in.position();
    in.skipToken("assert".length());
    Expr type = type("`:`, as in `assert : 1 + 1 === 2`");
    return new Expr.Assert(in.span(start), type);
  }

  private Expr emptyList() {
    int start = in.position();
    in.skipToken(1);
    in.accept(',');
    in.skipToken(1);
    if (in.peek() != ':') {
      throw in.faults.untypedList(in.span(start));
    }
    Expr type = type("`:`");
    return new Expr.EmptyList(in.span(start), type);
  }

  /** The forms that begin with an operand: operators, an arrow, an annotation or {@code with}. */
  private Expr operation() {
    int start = in.position();
    Expr keywordForm = keywordApplication();
    Expr first = keywordForm == null ? operands.operand() : keywordForm;
    if (keywordForm == null && in.seesSpaced("with")) {
      return updates(start, first);
    }
    Expr value = operators(start, arguments(start, first), 0);
    if (acceptArrow()) {
      Expr codomain = under("_");
      return new Expr.Pi(in.span(start), "_", value, codomain);
    }
    Expr type = optionalType();
    if (type == null) {
      return value;
    }
    // Straight after these two, and only there, the type is a part of the form itself.
    if (keywordForm != null && value instanceof Expr.Merge merge) {
      return new Expr.Merge(in.span(start), merge.handlers(), merge.union(), type);
    }
    if (keywordForm != null && value instanceof Expr.ToMap toMap) {
      return new Expr.ToMap(in.span(start), toMap.record(), type);
    }
    return new Expr.Annotation(in.span(start), value, type);
  }

  private Expr updates(int start, Expr record) {
    Expr updated = record;
    while (in.seesSpaced("with")) {
      in.skipSpaced("with");
      List<Expr.Step> path = new ArrayList<>();
      do {
        in.descend(1);
        path.add(
            in.accept('?')
                ? new Expr.Step.IntoOptional()
                : new Expr.Step.IntoField(labels.field()));
      } while (in.accept('.'));
      in.expect('=', "`=`");
      Expr value = operators(in.position(), application(), 0);
      in.ascend(path.size());
      updated = new Expr.With(in.span(start), updated, path, value);
    }
    return updated;
  }

  /** Extends {@code first} by the operators that bind at least as tightly as {@code loosest}. */
  private Expr operators(int start, Expr first, int loosest) {
    Expr left = first;
    for (Operator operator = nextOperator();
        operator != null && operator.precedence() >= loosest;
        operator = nextOperator()) {
      if (operator == Operator.PLUS || operator == Operator.ALTERNATIVE) {
        in.skipSpaced(operator.ascii());
      } else {
        in.skipToken(in.sees(operator.ascii()) ? operator.ascii().length() : 1);
      }
      Expr right = operators(in.position(), application(), operator.precedence() + 1);
      left = new Expr.Binary(in.span(start), operator, left, right);
    }
    return left;
  }

  private @Nullable Operator nextOperator() {
    return switch (in.peek()) {
      case '=' -> in.sees("===") ? Operator.EQUIVALENT : ifNext(Operator.EQUAL);
      case '+' -> in.sees("++") ? Operator.TEXT_APPEND : Operator.PLUS;
      case '/' -> {
        if (in.sees("//")) {
          yield in.sees("//\\\\") ? Operator.COMBINE_TYPES : Operator.PREFER;
        }
        yield ifNext(Operator.COMBINE);
      }
      case '|' -> ifNext(Operator.OR);
      case '&' -> ifNext(Operator.AND);
      case '!' -> ifNext(Operator.NOT_EQUAL);
      case '?' -> Operator.ALTERNATIVE;
      case '#' -> Operator.LIST_APPEND;
      case '*' -> Operator.TIMES;
      case '≡' -> Operator.EQUIVALENT;
      case '∧' -> Operator.COMBINE;
      case '⫽' -> Operator.PREFER;
      case '⩓' -> Operator.COMBINE_TYPES;
      default -> null;
    };
  }

  private @Nullable Operator ifNext(Operator operator) {
    return in.sees(operator.ascii()) ? operator : null;
  }

  private Expr application() {
    int start = in.position();
    Expr keywordForm = keywordApplication();
    return arguments(start, keywordForm == null ? operands.operand() : keywordForm);
  }

  private Expr arguments(int start, Expr function) {
    Expr applied = function;
    while (in.isSpaced() && operands.isNext()) {
      Expr argument = operands.operand();
      applied = new Expr.Application(in.span(start), applied, argument);
    }
    return applied;
  }

  private @Nullable Expr keywordApplication() {
    int start = in.position();
    String keyword = in.word();
    switch (keyword) {
      case "merge", "Some", "toMap", "showConstructor" -> in.skipSpaced(keyword);
      default -> {
        return null;
      }
    }
    Expr argument = operands.operand();
    return switch (keyword) {
      case "Some" -> new Expr.Some(in.span(start), argument);
      case "toMap" -> new Expr.ToMap(in.span(start), argument, null);
      case "showConstructor" -> new Expr.ShowConstructor(in.span(start), argument);
      default -> {
        if (!in.isSpaced() || !operands.isNext()) {
          throw in.expected("the union that `merge` takes after its handlers");
        }
        Expr union = operands.operand();
        yield new Expr.Merge(in.span(start), argument, union, null);
      }
    };
  }
}
