package dev.dhalloperator.dhall.internal.properties;

import static dev.dhalloperator.dhall.internal.syntax.Span.NONE;

import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/** Makes syntax of every form, typed or not, with labels and texts chosen to be awkward. */
final class SyntaxGenerator extends Choices {
  private final BinderScope scope = new BinderScope();
  private int depthLeft = 4;

  SyntaxGenerator(Random random) {
    super(random);
  }

  Expr expr() {
    if (depthLeft == 0 || random.nextInt(6) == 0) {
      return leaf();
    }
    depthLeft--;
    Expr expr = branch();
    depthLeft++;
    return expr;
  }

  private Expr leaf() {
    return anyOf(
        () -> scope.variable(NONE, label(), oneOf(0, 0, 0, 1, 300)),
        () -> new Expr.Constant(NONE, oneOf(Universe.values())),
        () -> new Expr.BuiltinName(NONE, oneOf(Builtin.values())),
        () -> new Expr.Literal(NONE, scalar()),
        () -> new Expr.TextLiteral(NONE, List.of(), text()));
  }

  private Expr branch() {
    String name = label();
    return anyOf(
        () -> new Expr.Lambda(NONE, name, expr(), under(name)),
        () -> new Expr.Pi(NONE, name, expr(), under(name)),
        () -> new Expr.Application(NONE, expr(), expr()),
        () ->
            new Expr.Let(NONE, List.of(new Expr.Binding(NONE, name, maybe(), expr())), under(name)),
        () -> new Expr.Annotation(NONE, expr(), expr()),
        () -> new Expr.If(NONE, expr(), expr(), expr()),
        () -> new Expr.Binary(NONE, oneOf(Operator.values()), expr(), expr()),
        () -> new Expr.Binary(NONE, oneOf(Operator.values()), expr(), expr()),
        () -> new Expr.Completion(NONE, expr(), anyOf(this::expr, this::record)),
        () ->
            new Expr.TextLiteral(NONE, several(1, 2, () -> new Expr.Chunk(text(), expr())), text()),
        () -> new Expr.EmptyList(NONE, expr()),
        () -> new Expr.ListLiteral(NONE, several(1, 3, this::expr)),
        () -> new Expr.Some(NONE, expr()),
        () -> new Expr.RecordType(NONE, fields(this::expr), List.of()),
        this::record,
        () -> new Expr.UnionType(NONE, fields(() -> Optional.ofNullable(maybe())), List.of()),
        () -> new Expr.Field(NONE, expr(), name, NONE),
        () -> new Expr.Project(NONE, expr(), several(0, 3, this::label)),
        () -> new Expr.ProjectByType(NONE, expr(), expr()),
        () -> new Expr.Merge(NONE, expr(), expr(), maybe()),
        () -> new Expr.ToMap(NONE, expr(), maybe()),
        () -> new Expr.ShowConstructor(NONE, expr()),
        () -> new Expr.Assert(NONE, expr()),
        () -> new Expr.With(NONE, expr(), several(1, 3, this::step), expr()),
        () ->
            new Expr.Import(
                NONE, target(), oneOf(null, "0a".repeat(32)), oneOf(Expr.Mode.values())));
  }

  private Expr record() {
    return new Expr.RecordLiteral(NONE, fields(this::expr), List.of());
  }

  private Expr maybe() {
    return random.nextBoolean() ? expr() : null;
  }

  private Expr under(String name) {
    scope.push(name);
    Expr body = expr();
    scope.pop(1);
    return body;
  }

  private <T> Fields<T> fields(Supplier<T> value) {
    Map<String, T> fields = new HashMap<>();
    several(0, 3, this::label).forEach(label -> fields.put(label, value.get()));
    return Fields.of(fields);
  }

  private Expr.Step step() {
    return random.nextInt(4) == 0 ? new Expr.Step.IntoOptional() : new Expr.Step.IntoField(label());
  }

  private String label() {
    String labels =
        "x,x,y,_,_,a-,a/b,Some,Bool,True,if,missing,NaN,env,sha256,http,e5,time,date,?,a b,0,,"
            + "aLabelLongEnoughToForceALineBreak";
    return oneOf(labels.split(",", -1)).intern();
  }

  private String text() {
    String pieces = "a, , ,\n,\n,\t,\r,',',$,{,${,\",\\,\0,\u007F,\u0085,é,😀,--,{-";
    return String.join("", several(0, 6, () -> oneOf(pieces.split(",", -1))));
  }

  private Scalar scalar() {
    BigInteger size = new BigInteger(oneOf(0, 4, 8, 32, 63, 64, 65, 200), random);
    int scale = random.nextInt(13);
    BigDecimal seconds = BigDecimal.valueOf(random.nextLong(60 * Math.powExact(10L, scale)), scale);
    double special =
        oneOf(0.0, -0.0, 0.5, 65504.0, 1e7, Double.MIN_VALUE, Double.NEGATIVE_INFINITY);
    return anyOf(
        () -> new Scalar.Bool(random.nextBoolean()),
        () -> new Scalar.Natural(size),
        () -> new Scalar.Int(random.nextBoolean() ? size : size.negate()),
        () -> new Scalar.Real(Double.longBitsToDouble(random.nextLong())),
        () -> new Scalar.Real(oneOf(special, (double) random.nextFloat(), Double.NaN)),
        () -> Scalar.Bytes.of(size.toByteArray()),
        () -> new Scalar.Date(LocalDate.ofYearDay(random.nextInt(10_000), random.nextInt(1, 366))),
        () -> new Scalar.Time(random.nextInt(24), random.nextInt(60), seconds),
        () -> new Scalar.TimeZone(random.nextBoolean(), random.nextInt(24), random.nextInt(60)));
  }

  private ImportTarget target() {
    return anyOf(
        ImportTarget.Missing::new,
        () -> new ImportTarget.Environment(oneOf("HOME", "_1", "1", "a-b", "$\"\\\n\007")),
        () ->
            new ImportTarget.Local(
                oneOf(ImportTarget.Anchor.values()),
                several(1, 3, () -> oneOf("a.dhall", "..", "a b", "é", "a|b", "#"))),
        () ->
            new ImportTarget.Remote(
                random.nextBoolean(),
                oneOf("example.com", "user:word@127.0.0.1:80", "[::1]"),
                several(1, 3, () -> oneOf("a", "", "%7e", "a:b@c")),
                oneOf(null, "", "a=b/?"),
                maybe()));
  }
}
