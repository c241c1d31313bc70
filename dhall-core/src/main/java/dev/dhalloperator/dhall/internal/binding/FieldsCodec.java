package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.ArrayList;
import java.util.List;

/** Converts a Dhall record to the list of its fields' values, in the order of their labels. */
final class FieldsCodec implements Codec {
  private final Fields<Codec> codecs;
  private final Value type;

  FieldsCodec(Fields<Codec> codecs) {
    this.codecs = codecs;
    this.type = new Value.RecordType(codecs.map(Codec::type));
  }

  @Override
  public Value type() {
    return type;
  }

  @Override
  public Value typeToRead(Value found) {
    if (!(found instanceof Value.RecordType record)) {
      return type;
    }
    var fields = new Fields.Builder<Value>();
    for (int i = 0; i < codecs.size(); i++) {
      Value field = record.fields().get(codecs.label(i));
      fields.add(
          codecs.label(i),
          field == null ? codecs.value(i).type() : codecs.value(i).typeToRead(field));
    }
    return new Value.RecordType(fields.build());
  }

  @Override
  public List<Object> read(Value value, BindingCursor cursor) {
    Fields<Lazy> fields = cursor.expect(Value.RecordLiteral.class, value).fields();
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < codecs.size(); i++) {
      values.add(cursor.into(codecs.label(i)).read(codecs.value(i), fields.value(i)));
    }
    return values;
  }

  @Override
  public Value write(Object values, BindingCursor cursor) {
    var fields = new Fields.Builder<Lazy>();
    for (int i = 0; i < codecs.size(); i++) {
      fields.add(
          codecs.label(i),
          cursor.into(codecs.label(i)).write(codecs.value(i), ((List<?>) values).get(i)));
    }
    return new Value.RecordLiteral(fields.build());
  }
}
