package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.binary.SemanticHash;
import dev.dhalloperator.dhall.internal.binding.Binding;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.export.JsonExport;
import dev.dhalloperator.dhall.internal.imports.OwnSource;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import dev.dhalloperator.dhall.internal.trace.Tracer;
import dev.dhalloperator.dhall.internal.typecheck.SourceOutline;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A well-typed expression with its imports resolved. It is immutable and safe to share between
 * threads.
 *
 * <p>Normalization is lazy: each method does the part that it needs, under the limits of the {@link
 * Dhall} that made the value, and throws a {@link DhallException} if it passes one.
 */
public final class DhallValue {
  private final Checked checked;
  private final boolean secret;
  private final Limits limits;
  private final @Nullable Supplier<SourceOutline> outline;
  private final @Nullable Supplier<OwnSource> source;

  DhallValue(Checked checked, boolean secret, Limits limits) {
    this(checked, secret, limits, null, null);
  }

  DhallValue(
      Checked checked,
      boolean secret,
      Limits limits,
      @Nullable Supplier<SourceOutline> outline,
      @Nullable Supplier<OwnSource> source) {
    this.source = source;
    this.outline = outline;
    this.checked = checked;
    this.secret = secret;
    this.limits = limits;
  }

  /**
   * Turns a Java value into Dhall, by the table in {@link #as(Class)}.
   *
   * <p>A Java function must be pure, since it may be called any number of times, on any thread. It
   * is called only with arguments that are known in full. Where one is not, as under a {@code λ},
   * the normal form shows a call to a free variable.
   *
   * @throws IllegalArgumentException if the type has no Dhall form, or the value holds {@code null}
   *     or something else that its Dhall type cannot
   */
  public static <T> DhallValue of(T value, Class<T> javaType) {
    return from(value, Binding.of(javaType));
  }

  /** As {@link #of(Object, Class)}, for a generic type. */
  public static <T> DhallValue of(T value, JavaType<T> javaType) {
    return from(value, Binding.of(javaType.type()));
  }

  private static DhallValue from(Object value, Binding binding) {
    Limits limits = Limits.defaults();
    return new DhallValue(Budget.run(limits, () -> binding.write(value, limits)), false, limits);
  }

  /**
   * Binds the value to a Java type.
   *
   * <table>
   * <caption>Java types and their Dhall types</caption>
   * <tr><th>Java<th>Dhall
   * <tr><td>{@code boolean}, {@code double}, {@code String}, {@code byte[]}
   *     <td>{@code Bool}, {@code Double}, {@code Text}, {@code Bytes}
   * <tr><td>{@code int}, {@code long}, {@code BigInteger}
   *     <td>{@code Natural}, or {@code Integer} if {@link Signed}
   * <tr><td>{@code LocalDate}, {@code LocalTime}, {@code ZoneOffset}
   *     <td>{@code Date}, {@code Time}, {@code TimeZone}
   * <tr><td>{@code LocalDateTime}, {@code OffsetTime}, {@code OffsetDateTime}, {@code Instant}
   *     <td>the records that literals such as {@code 2030-01-31T09:00:00Z} stand for
   * <tr><td>{@code List}, {@code Optional}<td>{@code List}, {@code Optional}
   * <tr><td>{@code Map}<td>a list of {@code mapKey} and {@code mapValue}
   * <tr><td>a record<td>a record
   * <tr><td>an enum<td>a union of empty alternatives
   * <tr><td>a sealed interface of records<td>a union; a case with no components is an empty
   *     alternative, and one whose only component is {@code value} holds just that
   * <tr><td>{@code Function}, {@code BiFunction}<td>a function
   * </table>
   *
   * @throws DhallException with the path to the fault, if the types differ or a value does not fit
   * @throws IllegalArgumentException if the Java type has no Dhall form
   */
  public <T> T as(Class<T> javaType) {
    return read(Binding.of(javaType));
  }

  /** As {@link #as(Class)}, for a generic type. */
  public <T> T as(JavaType<T> javaType) {
    return read(Binding.of(javaType.type()));
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The binding was derived from T.
  private <T> T read(Binding binding) {
    return (T) locating(() -> binding.read(checked, secret, limits));
  }

  /** Returns the value's type. */
  public DhallType type() {
    return new DhallType(checked.type(), secret, limits);
  }

  /**
   * Returns the type that this value is, as for {@code { name : Text }}.
   *
   * @throws DhallException if it is not a type
   */
  public DhallType asType() {
    Checked type =
        check(
            new Expr.Annotation(Span.NONE, embedded(), new Expr.Constant(Span.NONE, Universe.TYPE)),
            secret);
    return new DhallType(Budget.run(limits, type::value), secret, limits);
  }

  /**
   * Returns this value, if it has the expected type.
   *
   * @throws DhallException with the path to the difference, if it has another
   */
  public DhallValue requireType(DhallType expected) {
    DhallValue type = expected.asValue();
    check(new Expr.Annotation(Span.NONE, embedded(), type.embedded()), secret || type.secret);
    return this;
  }

  /**
   * Selects a record's field or a union type's constructor, as a dot does in Dhall.
   *
   * @throws DhallException if there is none with that label
   */
  public DhallValue field(String label) {
    return new DhallValue(
        check(new Expr.Field(Span.NONE, embedded(), label.intern(), Span.NONE), secret),
        secret,
        limits);
  }

  /**
   * Applies this function.
   *
   * @throws DhallException if it is not a function, or takes another type
   */
  public DhallValue apply(DhallValue argument) {
    boolean either = secret || argument.secret;
    return new DhallValue(
        check(new Expr.Application(Span.NONE, embedded(), argument.embedded()), either),
        either,
        limits);
  }

  /** Returns the normal form, as Dhall source. */
  public String normalForm() {
    return Budget.run(limits, () -> Printer.print(checked.expand()));
  }

  /** Returns the hash that pins this value: {@code sha256:} and 64 hexadecimal digits. */
  public String semanticHash() {
    return Budget.run(limits, () -> "sha256:" + SemanticHash.of(checked));
  }

  /** Converts the value to JSON. */
  public Json toJson(JsonOptions options) {
    return locating(() -> JsonExport.export(checked, options, secret));
  }

  /**
   * Gives a place to a fault that was found in this value's data, such as by your own validation.
   * It is where the part at the diagnostic's path is written, or the nearest place above that part
   * when it is computed. It evaluates nothing; {@link #origins} does, and so follows more.
   *
   * @return the diagnostic unchanged, if it has a place or this value has no source
   */
  public Diagnostic locate(Diagnostic diagnostic) {
    return outline == null
            || diagnostic.place().isPresent()
            || diagnostic.reason() == Reason.LIMIT_EXCEEDED
        ? diagnostic
        : Budget.run(limits, () -> outline.get().locate(diagnostic));
  }

  /**
   * Finds where the parts at some paths of {@link #toJson}, with the default options, were written.
   * Each is followed through functions and imports to the expression or local file that made it. A
   * part that a remote import or a variable made is placed where it entered those, and one that is
   * absent at the record that lacks it.
   *
   * <p>This evaluates what lies on the paths once more, and reads any pinned local files there
   * again. So ask only after a fault, and for all paths at once.
   *
   * @return the origin of each path; none if this value has no source
   */
  public Map<ValuePath, Origin> origins(Collection<ValuePath> paths) {
    Supplier<OwnSource> outermost = source;
    if (outermost == null) {
      return Map.of();
    }
    return Budget.run(
        limits,
        () -> {
          var tracer = new Tracer(outermost.get());
          var origins = new HashMap<ValuePath, Origin>();
          paths.forEach(path -> tracer.originOf(path).ifPresent(found -> origins.put(path, found)));
          return Map.copyOf(origins);
        });
  }

  /**
   * Names the file, URL or variable that was imported {@code as Text} and has just this text, as
   * diagnostics would name it. A secret is never named, so the text may be shown if there is a
   * name. Nor is an import inside a pinned file of Dhall, since the cache keeps no trace of it.
   */
  public Optional<String> importOf(String text) {
    Supplier<OwnSource> outermost = source;
    return outermost == null
        ? Optional.empty()
        : Budget.run(limits, () -> outermost.get().importOf(text));
  }

  /**
   * Runs work that makes more of this value's data, such as by parsing a text in it, under the
   * value's limits. The work runs on a thread with a deep stack, while this one waits.
   */
  public <T> T metered(Function<Meter, T> work) {
    return Budget.run(limits, () -> work.apply(new Meter(Budget.current())));
  }

  private <T> T locating(Supplier<T> work) {
    try {
      return Budget.run(limits, work);
    } catch (DhallException fault) {
      throw fault.map(this::locate);
    }
  }

  /**
   * Says whether a {@linkplain EnvironmentValue#secret secret} went into this value. If so, any
   * text in it may be the secret, and none belongs in a log or a message.
   */
  public boolean usesSecrets() {
    return secret;
  }

  LoadedExpression asDefinition() {
    return LoadedExpression.given(checked, secret);
  }

  private Expr embedded() {
    return new Expr.Embedded(Span.NONE, checked);
  }

  private Checked check(Expr expr, boolean hideLiterals) {
    return Budget.run(limits, () -> TypeChecker.check(expr, hideLiterals));
  }
}
