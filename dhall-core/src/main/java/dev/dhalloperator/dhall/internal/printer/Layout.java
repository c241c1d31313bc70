package dev.dhalloperator.dhall.internal.printer;

import static dev.dhalloperator.dhall.internal.printer.Docs.EMPTY;
import static dev.dhalloperator.dhall.internal.printer.Docs.LINE;
import static dev.dhalloperator.dhall.internal.printer.Docs.TIGHT_LINE;
import static dev.dhalloperator.dhall.internal.printer.Docs.align;
import static dev.dhalloperator.dhall.internal.printer.Docs.block;
import static dev.dhalloperator.dhall.internal.printer.Docs.group;
import static dev.dhalloperator.dhall.internal.printer.Docs.indent;
import static dev.dhalloperator.dhall.internal.printer.Docs.join;
import static dev.dhalloperator.dhall.internal.printer.Docs.padding;
import static dev.dhalloperator.dhall.internal.printer.Docs.text;

import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each expression its {@link Doc}, with parentheses where the grammar needs them. Parts are
 * laid out in the order of the source, which is what {@link Trivia} relies on.
 */
final class Layout {
  // How tightly each form binds. The operators take the levels between OPERATION and APPLICATION.
  private static final int EXPRESSION = 0;
  private static final int OPERATION = 1;
  private static final int APPLICATION = OPERATION + Operator.values().length;
  private static final int OPERAND = APPLICATION + 1;
  private static final int SELECTION = OPERAND + 1;

  private static final Doc COLON = text(": ");
  private static final Doc PADDING = padding(2);

  private final Budget budget = Budget.current();
  private final CharacterSet characters;
  private final Trivia trivia;
  private final BinderLayout binders;
  private final CollectionLayout collections;
  private final TextLayout texts;

  /** Kubernetes types hold thousands of copies of a few records, and need only one Doc for each. */
  private final IdentityHashMap<Expr, Doc> recordTypes = new IdentityHashMap<>();

  Layout(CharacterSet characters, Trivia trivia, boolean multiline) {
    this.characters = characters;
    this.trivia = trivia;
    this.binders = new BinderLayout(this, characters, trivia);
    this.collections = new CollectionLayout(this, trivia);
    this.texts = new TextLayout(this, multiline, trivia.hasSource());
  }

  Doc expression(Expr expr) {
    return at(EXPRESSION, expr);
  }

  /** For a place that takes operators, but no annotation, arrow or binder. */
  Doc operation(Expr expr) {
    return at(OPERATION, expr);
  }

  /** For the place of an argument. */
  Doc operand(Expr expr) {
    return at(OPERAND, expr);
  }

  /** For a place beside a dot or a {@code ::}. */
  Doc selection(Expr expr) {
    return at(SELECTION, expr);
  }

  /** The expression itself, or the syntax that an embedded one stands for. */
  static Expr expanded(Expr expr) {
    return expr instanceof Expr.Embedded embedded ? expanded(embedded.payload().expand()) : expr;
  }

  /** The doc with the comments that lead up to it, if there are any. */
  static Doc commented(Doc comments, Doc doc) {
    return comments.width() == 0 ? doc : align(comments, doc);
  }

  private Doc at(int level, Expr opaque) {
    budget.step();
    Expr expr = expanded(opaque);
    if (level(expr) < level) {
      return parenthesized(expr);
    }
    return commented(trivia.leading(expr.span().start()), form(expr));
  }

  private Doc parenthesized(Expr expr) {
    Doc inner = expression(expr);
    int end = expr.span().end();
    Doc comments = trivia.after(end, trivia.tokenAt(end));
    return block(text("("), padding(1), inner, comments, TIGHT_LINE, text(")"));
  }

  private static int level(Expr expr) {
    return switch (expr) {
      case Expr.Lambda _, Expr.Pi _, Expr.Let _, Expr.If _, Expr.Annotation _ -> EXPRESSION;
      case Expr.EmptyList _, Expr.Assert _, Expr.With _ -> EXPRESSION;
      case Expr.Merge merge -> merge.type() == null ? APPLICATION : EXPRESSION;
      case Expr.ToMap toMap -> toMap.type() == null ? APPLICATION : EXPRESSION;
      case Expr.Binary binary -> OPERATION + binary.operator().precedence();
      case Expr.Application _, Expr.Some _, Expr.ShowConstructor _ -> APPLICATION;
      case Expr.Import _, Expr.Completion _ -> OPERAND;
      default -> SELECTION;
    };
  }

  private Doc form(Expr expr) {
    return switch (expr) {
      case Expr.Var e -> text(Tokens.variable(e.name()) + (e.index() == 0 ? "" : "@" + e.index()));
      case Expr.Constant e -> text(e.universe().spelling());
      case Expr.BuiltinName e -> text(e.builtin().spelling());
      case Expr.Literal e -> literal(e);
      case Expr.TextLiteral e -> texts.literal(e);
      case Expr.Lambda e -> binders.lambda(e);
      case Expr.Pi e -> binders.pi(e);
      case Expr.Let e -> binders.let(e);
      case Expr.If e -> conditional(e);
      case Expr.Annotation e -> annotation(e);
      case Expr.Binary e -> operators(e);
      case Expr.Application _, Expr.Some _, Expr.ShowConstructor _ -> application(expr, null);
      case Expr.Merge e -> application(e, e.type());
      case Expr.ToMap e -> application(e, e.type());
      case Expr.Assert e -> block(PADDING, text("assert"), LINE, COLON, expression(e.type()));
      case Expr.EmptyList e -> join(text("[] : "), expression(e.type()));
      case Expr.ListLiteral e -> collections.list(e);
      case Expr.RecordType e -> recordType(e);
      case Expr.RecordLiteral e -> collections.record(e);
      case Expr.UnionType e -> collections.union(e);
      case Expr.Completion e -> collections.completion(e, false);
      case Expr.With e -> collections.updates(e);
      case Expr.Field e -> join(selection(e.record()), text("." + Tokens.selector(e.label())));
      case Expr.Project e -> join(selection(e.record()), text("."), collections.labels(e.labels()));
      case Expr.ProjectByType e ->
          join(selection(e.record()), text(".("), expression(e.type()), text(")"));
      case Expr.Import e -> imported(e);
      case Expr.Embedded e -> form(expanded(e));
    };
  }

  private Doc literal(Expr.Literal literal) {
    Scalar scalar = literal.scalar();
    boolean number =
        scalar instanceof Scalar.Natural
            || scalar instanceof Scalar.Int
            || scalar instanceof Scalar.Real;
    return text(number && trivia.hasSource() ? literal.span().text() : scalar.show());
  }

  private Doc recordType(Expr.RecordType type) {
    Doc doc = recordTypes.get(type);
    if (doc == null) {
      doc = collections.recordType(type);
      recordTypes.put(type, doc);
    }
    return doc;
  }

  private Doc conditional(Expr.If first) {
    List<Doc> parts = new ArrayList<>();
    Expr rest = first;
    while (rest instanceof Expr.If branch) {
      parts.add(trivia.leading(branch.span().start()));
      parts.add(join(text("if "), parts.size() == 1 ? padding(3) : EMPTY));
      parts.add(beforeKeyword(branch.condition(), "then "));
      parts.add(beforeKeyword(branch.yes(), "else "));
      rest = branch.no();
    }
    return block(join(parts), expression(rest));
  }

  private Doc beforeKeyword(Expr expr, String keyword) {
    return join(expression(expr), trivia.after(expr.span()), LINE, text(keyword), padding(1));
  }

  private Doc annotation(Expr.Annotation first) {
    List<Doc> parts = new ArrayList<>();
    Expr rest = first;
    while (rest instanceof Expr.Annotation annotation) {
      Expr value = expanded(annotation.value());
      // Without parentheses these two would take the type as their own.
      boolean absorbs = value instanceof Expr.Merge || value instanceof Expr.ToMap;
      Doc doc = absorbs ? operand(value) : operation(value);
      parts.add(join(doc, trivia.after(value.span()), LINE, COLON));
      rest = annotation.type();
    }
    return block(PADDING, join(parts), expression(rest));
  }

  private Doc operators(Expr.Binary last) {
    Deque<Expr> operands = new ArrayDeque<>();
    Expr rest = last;
    while (rest instanceof Expr.Binary binary && binary.operator() == last.operator()) {
      operands.push(binary.right());
      rest = binary.left();
    }
    String symbol = characters.spell(last.operator());
    boolean narrow = symbol.length() == 1;
    Doc separator = join(LINE, text(symbol + " "), padding(narrow ? 0 : 1));
    int tighter = level(last) + 1;
    List<Doc> parts = new ArrayList<>(List.of(padding(narrow ? 2 : 4), at(tighter, rest)));
    for (Expr operand : operands) {
      parts.add(join(trivia.after(rest.span()), separator, at(tighter, operand)));
      rest = operand;
    }
    return block(join(parts));
  }

  private Doc application(Expr whole, @Nullable Expr type) {
    Deque<Expr> arguments = new ArrayDeque<>();
    Expr function = whole;
    while (function instanceof Expr.Application application) {
      arguments.push(application.argument());
      function = expanded(application.function());
    }
    boolean bare = level(function) == APPLICATION || type != null;
    Doc head = bare ? text(keyword(function, arguments)) : operand(function);
    Span previous = bare ? null : function.span();
    List<Doc> parts = new ArrayList<>();
    for (Expr argument : arguments) {
      parts.add(
          join(previous == null ? EMPTY : trivia.afterArgument(previous), LINE, operand(argument)));
      previous = argument.span();
    }
    Doc annotation =
        type == null
            ? EMPTY
            : join(trivia.after(arguments.getLast().span()), LINE, COLON, expression(type));
    return block(head, indent(2, join(parts)), annotation);
  }

  /** The keyword that a form starts with. What follows it goes in front of the arguments. */
  private static String keyword(Expr form, Deque<Expr> arguments) {
    if (form instanceof Expr.Merge merge) {
      arguments.push(merge.union());
      arguments.push(merge.handlers());
      return "merge";
    }
    Prefixed prefixed = Prefixed.of(form);
    if (prefixed == null) {
      throw new IllegalArgumentException("No keyword starts a " + form.getClass().getSimpleName());
    }
    arguments.push(prefixed.argument());
    return prefixed.keyword();
  }

  /** A keyword and its one argument. */
  record Prefixed(String keyword, Expr argument) {
    static @Nullable Prefixed of(Expr expr) {
      return switch (expr) {
        case Expr.Some some -> new Prefixed("Some", some.value());
        case Expr.ToMap toMap -> new Prefixed("toMap", toMap.record());
        case Expr.ShowConstructor show -> new Prefixed("showConstructor", show.union());
        default -> null;
      };
    }
  }

  private Doc imported(Expr.Import imported) {
    ImportTarget target =
        trivia.hasSource() ? UrlNormalizer.normalize(imported) : imported.target();
    Doc doc = text(Tokens.target(target));
    if (target instanceof ImportTarget.Remote url && url.headers() != null) {
      doc = join(doc, text(" using ("), group(expression(url.headers())), text(")"));
    }
    if (imported.hash() != null) {
      doc = block(doc, indent(2, LINE, text("sha256:" + imported.hash())));
    }
    return switch (imported.mode()) {
      case CODE -> doc;
      case TEXT -> join(doc, text(" as Text"));
      case LOCATION -> join(doc, text(" as Location"));
      case BYTES -> join(doc, text(" as Bytes"));
    };
  }
}
