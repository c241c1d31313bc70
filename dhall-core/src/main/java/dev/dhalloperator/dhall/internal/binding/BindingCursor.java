package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A conversion as it stands at one part of the value: where that is, for saying where a fault is,
 * and what holds for the whole conversion.
 */
record BindingCursor(ValuePath path, boolean secret, Limits limits) {
  static BindingCursor start(boolean secret, Limits limits) {
    return new BindingCursor(ValuePath.ROOT, secret, limits);
  }

  BindingCursor into(String label) {
    return new BindingCursor(path.field(label), secret, limits);
  }

  BindingCursor into(int index) {
    return new BindingCursor(path.item(index), secret, limits);
  }

  Object read(Codec codec, Lazy value) {
    Budget.current().step();
    return codec.read(value.force(), this);
  }

  Value write(Codec codec, @Nullable Object value) {
    Budget.current().step();
    if (value == null) {
      throw unwritable("is null; use Optional for a value that may be absent");
    }
    return codec.write(value, this);
  }

  /** A well-typed value has another form only if it is stuck on something unknown. */
  <T> T expect(Class<T> form, Object value) {
    if (form.isInstance(value)) {
      return form.cast(value);
    }
    throw new DhallException(
        Diagnostic.of(Reason.UNDECIDED, "the value is not known yet").withPath(path));
  }

  DhallException unreadable(String problem) {
    return new DhallException(Diagnostic.of(Reason.RENDER_ERROR, problem).withPath(path));
  }

  IllegalArgumentException unwritable(String problem) {
    return new IllegalArgumentException(
        "The value " + (path.isRoot() ? "" : "at " + path + " ") + problem + ".");
  }
}
