package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import org.jspecify.annotations.Nullable;

/** The grammar's {@code import-expression}: all that can be an argument without parentheses. */
final class OperandParser {
  private final Cursor in;
  private final ExpressionParser expressions;
  private final LabelParser labels;
  private final BinderScope scope;
  private final CollectionParser collections;
  private final TextParser texts;
  private final NumberParser numbers;
  private final ImportParser imports;

  OperandParser(Cursor in, ExpressionParser expressions, LabelParser labels, BinderScope scope) {
    this.in = in;
    this.expressions = expressions;
    this.labels = labels;
    this.scope = scope;
    this.collections = new CollectionParser(in, expressions, labels, scope);
    this.texts = new TextParser(in, expressions);
    this.numbers = new NumberParser(in);
    this.imports = new ImportParser(in, this);
  }

  /** Whether the next token begins an operand. */
  boolean isNext() {
    return switch (in.peek()) {
      case '(', '[', '{', '<', '"', '`' -> true;
      case '\'' -> in.peek(1) == '\'';
      default -> numbers.isNext() || imports.isNext() || seesIdentifier();
    };
  }

  Expr operand() {
    if (imports.isNext()) {
      return imports.parse();
    }
    int start = in.position();
    Expr schema = selection();
    if (!in.sees("::")) {
      return schema;
    }
    in.skipToken(2);
    Expr record = selection();
    return new Expr.Completion(in.span(start), schema, record);
  }

  private Expr selection() {
    int start = in.position();
    Expr record = primitive();
    // A dot before a slash or another dot begins a path, which is the next argument.
    while (in.peek() == '.' && in.peek(1) != '/' && in.peek(1) != '.') {
      in.skipToken(1);
      if (in.peek() == '{') {
        record = collections.projection(start, record);
      } else if (in.peek() == '(') {
        Expr type = parenthesized();
        record = new Expr.ProjectByType(in.span(start), record, type);
      } else {
        int labelStart = in.position();
        String label = labels.selector();
        record = new Expr.Field(in.span(start), record, label, in.span(labelStart));
      }
    }
    return record;
  }

  private Expr primitive() {
    return switch (in.peek()) {
      case '(' -> parenthesized();
      case '{' -> collections.record();
      case '[' -> collections.list();
      case '<' -> collections.union();
      case '"' -> texts.doubleQuoted();
      case '`' -> variable(in.position(), labels.quoted());
      default -> {
        if (numbers.isNext()) {
          yield numbers.parse();
        }
        yield in.sees("''") ? texts.multiline() : identifier();
      }
    };
  }

  private Expr parenthesized() {
    in.open(1);
    Expr inner = expressions.expression();
    in.close(')', "`)`");
    return inner;
  }

  private boolean seesIdentifier() {
    return !in.word().isEmpty() && !Lexicon.isKeyword(in.word());
  }

  private Expr identifier() {
    if (!seesIdentifier()) {
      throw in.expected(ParseFaults.EXPRESSION);
    }
    int start = in.position();
    String name = labels.plain();
    Expr builtin = builtin(in.span(start), name);
    return builtin == null ? variable(start, name) : builtin;
  }

  private static @Nullable Expr builtin(Span span, String name) {
    return switch (name) {
      case "True" -> new Expr.Literal(span, new Scalar.Bool(true));
      case "False" -> new Expr.Literal(span, new Scalar.Bool(false));
      case "Type" -> new Expr.Constant(span, Universe.TYPE);
      case "Kind" -> new Expr.Constant(span, Universe.KIND);
      case "Sort" -> new Expr.Constant(span, Universe.SORT);
      default -> {
        Builtin builtin = Builtin.named(name);
        yield builtin == null ? null : new Expr.BuiltinName(span, builtin);
      }
    };
  }

  private Expr variable(int start, String name) {
    int index = in.accept('@') ? numbers.index() : 0;
    return scope.variable(in.span(start), name, index);
  }
}
