package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.isLabel;

import dev.dhalloperator.dhall.Json;
import java.util.Collection;
import java.util.TreeSet;

/** The rules for texts and numbers that hold for every sort of schema. */
public final class ScalarShapes {
  private ScalarShapes() {}

  /** A union if a text has choices and Dhall can name them all, and else any text. */
  public static SchemaShape text(String name, Collection<Json> choices) {
    var values = new TreeSet<String>();
    for (var value : choices) {
      if (value instanceof Json.Text(var alternative) && isLabel(alternative)) {
        values.add(alternative);
      } else if (!(value instanceof Json.Null)) {
        return SchemaShape.Basic.TEXT;
      }
    }
    return values.isEmpty() ? SchemaShape.Basic.TEXT : new SchemaShape.Enumeration(name, values);
  }

  /** Whether a bound or a default shows that a {@code Natural} will not do. */
  public static boolean isNegative(Json value) {
    return (value instanceof Json.Int(var whole) && whole.signum() < 0)
        || (value instanceof Json.Real(var real) && real < 0);
  }
}
