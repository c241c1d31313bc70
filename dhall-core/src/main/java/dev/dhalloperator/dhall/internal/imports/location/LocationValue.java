package dev.dhalloperator.dhall.internal.imports.location;

import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an import {@code as Location} means. */
public final class LocationValue {
  private LocationValue() {}

  public static Expr of(ImportTarget location) {
    return switch (location) {
      case ImportTarget.Local _ -> holding("Local", ImportLocations.text(location));
      case ImportTarget.Remote _ -> holding("Remote", ImportLocations.text(location));
      case ImportTarget.Environment(String name) -> holding("Environment", name);
      case ImportTarget.Missing _ -> constructor("Missing");
    };
  }

  private static Expr holding(String alternative, String text) {
    return new Expr.Application(
        Span.NONE, constructor(alternative), new Expr.TextLiteral(Span.NONE, List.of(), text));
  }

  private static Expr constructor(String alternative) {
    Optional<Expr> text = Optional.of(new Expr.BuiltinName(Span.NONE, Builtin.TEXT));
    Fields<Optional<Expr>> alternatives =
        Fields.of(
            Map.of(
                "Environment", text, "Local", text, "Missing", Optional.empty(), "Remote", text));
    return new Expr.Field(
        Span.NONE, new Expr.UnionType(Span.NONE, alternatives, List.of()), alternative, Span.NONE);
  }
}
