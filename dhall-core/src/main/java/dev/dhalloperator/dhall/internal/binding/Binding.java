package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.lang.reflect.AnnotatedType;
import java.util.Map;

/** One Java type's Dhall type, and the conversions between their values. */
public final class Binding {
  private final Codec codec;

  private Binding(Codec codec) {
    this.codec = codec;
  }

  public static Binding of(Class<?> javaType) {
    return new Binding(new CodecDerivation().derive(ResolvedJavaType.of(javaType)));
  }

  public static Binding of(AnnotatedType javaType) {
    return new Binding(new CodecDerivation().derive(ResolvedJavaType.of(javaType, Map.of())));
  }

  public Value type() {
    return codec.type();
  }

  public Object read(Checked value, boolean secret, Limits limits) {
    // The checker words the mismatch, so that it reads like any other type error.
    Expr expected = Quoter.quoteEmbedding(codec.typeToRead(value.type()));
    TypeChecker.check(
        new Expr.Annotation(Span.NONE, new Expr.Embedded(Span.NONE, value), expected), secret);
    return BindingCursor.start(secret, limits).read(codec, value.lazyValue());
  }

  public Checked write(Object value, Limits limits) {
    return new Checked(codec.type(), BindingCursor.start(false, limits).write(codec, value));
  }
}
