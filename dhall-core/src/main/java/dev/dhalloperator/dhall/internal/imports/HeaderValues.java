package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders.Header;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads headers out of Dhall values. */
final class HeaderValues {
  static final String MAP = "List { mapKey : Text, mapValue : Text }";
  static final String MAP_BY_ORIGIN = "List { mapKey : Text, mapValue : " + MAP + " }";
  private static final String OLDER_FORM = "List { header : Text, value : Text }";

  private HeaderValues() {}

  /** The value after {@code using}. */
  static RequestHeaders inline(LoadedExpression value) {
    requireKnown(value);
    if (hasType(value, MAP)) {
      return headers(normalForm(value), "mapKey", "mapValue", value.secret());
    }
    if (hasType(value, OLDER_FORM)) {
      return headers(normalForm(value), "header", "value", value.secret());
    }
    throw wrongType(
        "the headers after `using` have the wrong type",
        MAP,
        "toMap { Authorization = \"Bearer …\" }");
  }

  /** The value of {@code DHALL_HEADERS}, by host and port. */
  static Map<String, RequestHeaders> byOrigin(LoadedExpression value) {
    requireKnown(value);
    if (!hasType(value, MAP_BY_ORIGIN)) {
      throw wrongType(
          "the headers configured for imports have the wrong type",
          MAP_BY_ORIGIN,
          "toMap { `example.com:443` = toMap { Authorization = \"Bearer …\" } }");
    }
    Map<String, RequestHeaders> byOrigin = new HashMap<>();
    for (Fields<Expr> entry : entries(normalForm(value))) {
      Expr headers = Objects.requireNonNull(entry.get("mapValue"));
      byOrigin.putIfAbsent(
          text(entry, "mapKey").toLowerCase(Locale.ROOT),
          headers(headers, "mapKey", "mapValue", true));
    }
    return byOrigin;
  }

  private static void requireKnown(LoadedExpression value) {
    if (value.provenance().is(Provenance.UNKNOWN)) {
      throw ImportFailure.undecided("its headers are not known yet");
    }
  }

  private static ImportFailure wrongType(String message, String expected, String example) {
    return ImportFailure.of(
        ImportFailure.Kind.FINAL,
        Diagnostic.of(Reason.TYPE_ERROR, message)
            .withExpected(expected)
            .withHint("For example: " + example));
  }

  private static boolean hasType(LoadedExpression value, String type) {
    return Conversion.equivalent(
        value.checked().type(), Evaluator.evaluate(Parser.parse(new DhallSource("", type))));
  }

  private static Expr normalForm(LoadedExpression value) {
    return Quoter.quote(value.checked().value());
  }

  private static RequestHeaders headers(Expr list, String name, String value, boolean secret) {
    return RequestHeaders.of(
        entries(list).stream()
            .map(entry -> new Header(text(entry, name), text(entry, value), secret))
            .toList());
  }

  private static List<Fields<Expr>> entries(Expr list) {
    return list instanceof Expr.ListLiteral literal
        ? literal.items().stream().map(item -> ((Expr.RecordLiteral) item).fields()).toList()
        : List.of();
  }

  private static String text(Fields<Expr> entry, String label) {
    return ((Expr.TextLiteral) Objects.requireNonNull(entry.get(label))).suffix();
  }
}
