package dev.dhalloperator.dhall.internal.printer;

import dev.dhalloperator.dhall.internal.parser.Lexicon;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.util.HexFormat;
import java.util.Locale;

/** The standard spelling of a URL's path, by section 6.2.2 of RFC 3986. */
public final class UrlNormalizer {
  private UrlNormalizer() {}

  /** What the import names, respelt unless {@code as Location} makes the spelling its value. */
  public static ImportTarget normalize(Expr.Import imported) {
    if (imported.target() instanceof ImportTarget.Remote url
        && imported.mode() != Expr.Mode.LOCATION) {
      return new ImportTarget.Remote(
          url.https(),
          url.authority(),
          url.path().stream().map(UrlNormalizer::normalize).toList(),
          url.query(),
          url.headers());
    }
    return imported.target();
  }

  private static String normalize(String segment) {
    StringBuilder normal = new StringBuilder();
    int from = 0;
    for (int at = segment.indexOf('%'); at >= 0; at = segment.indexOf('%', from)) {
      normal.append(segment, from, at);
      from = at + "%00".length();
      int code = HexFormat.fromHexDigits(segment, at + 1, from);
      // A dot stays encoded, or a segment could turn into "..".
      if (Lexicon.isUnreserved(code) && code != '.') {
        normal.append((char) code);
      } else {
        normal.append(segment.substring(at, from).toUpperCase(Locale.ROOT));
      }
    }
    return normal.append(segment, from, segment.length()).toString();
  }
}
