package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Value;
import java.util.function.BiFunction;

/** A codec that goes through another Java type's. */
record ConvertingCodec(
    Codec inner,
    BiFunction<Object, BindingCursor, Object> afterReading,
    BiFunction<Object, BindingCursor, Object> beforeWriting)
    implements Codec {
  @Override
  public Value type() {
    return inner.type();
  }

  @Override
  public Value typeToRead(Value found) {
    return inner.typeToRead(found);
  }

  @Override
  public Object read(Value value, BindingCursor cursor) {
    return afterReading.apply(inner.read(value, cursor), cursor);
  }

  @Override
  public Value write(Object value, BindingCursor cursor) {
    return inner.write(beforeWriting.apply(value, cursor), cursor);
  }
}
