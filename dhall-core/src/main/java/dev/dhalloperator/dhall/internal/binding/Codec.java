package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Value;

/** Converts the values of one Java type. Values reach it through a {@link BindingCursor}. */
interface Codec {
  /** The type of what it writes. */
  Value type();

  /** The type that it can read and that is closest to {@code found}. */
  default Value typeToRead(Value found) {
    return type();
  }

  /** Reads a value whose type has been checked. */
  Object read(Value value, BindingCursor cursor);

  Value write(Object value, BindingCursor cursor);
}
