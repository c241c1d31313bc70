package dev.dhalloperator.dhall.internal.imports.failure;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hints for an import that failed because it was not written the way that it was meant. */
public final class ImportHints {
  private static final Pattern WITH_SELECTION = Pattern.compile("(.*\\.dhall)(\\.[\\w.-]+)");
  private static final Pattern DHALL_FILE = Pattern.compile(".*\\.dhall(\\?.*)?|https?://.*/[^.]*");

  private static final Pattern WITH_ENDING = Pattern.compile(".*/[^/]*\\.[A-Za-z]\\w*");

  private ImportHints() {}

  public static ImportFailure hinted(Expr.Import written, ImportFailure failure) {
    String shown = ImportLocations.shown(written.target());
    if (written.mode() != Expr.Mode.CODE || failure.reason() == Reason.LIMIT_EXCEEDED) {
      return failure;
    }
    if (!failure.subject().isEmpty()) {
      // A text that holds a path is an import of that path.
      boolean isData = isLikelyData(written) && !DHALL_FILE.matcher(failure.subject()).matches();
      return isData ? failure.withHint(asText(shown)) : failure;
    }
    Matcher selection = WITH_SELECTION.matcher(shown);
    return selection.matches()
        ? failure.withHint(
            "If the end of this is a field's name, put the file in parentheses: `(%s)%s`."
                .formatted(ImportMessages.shortened(selection.group(1)), selection.group(2)))
        : failure;
  }

  /** For a fault in what was imported, before the fault has this import in its chain. */
  public static Diagnostic hinted(Expr.Import written, Diagnostic fault) {
    String shown = ImportLocations.shown(written.target());
    boolean isOwn = fault.importChain().isEmpty();
    boolean atStart = fault.place().filter(at -> at.line() == 1 && at.column() == 1).isPresent();
    boolean likely =
        switch (fault.reason()) {
          case PARSE_ERROR -> isOwn || isLikelyData(written);
          case TYPE_ERROR -> isLikelyData(written) || (isOwn && atStart);
          default -> false;
        };
    String own = isOwn ? fault.hint().orElse("") : "";
    if (!likely
        || written.mode() != Expr.Mode.CODE
        || DHALL_FILE.matcher(shown).matches()
        || fault.place().filter(at -> DHALL_FILE.matcher(at.file()).matches()).isPresent()
        || own.contains("`as Text`")) {
      return fault;
    }
    return fault.withHint(asText(shown) + (own.isEmpty() ? "" : "\nIf it is Dhall: " + own));
  }

  /** A variable, or a file with the ending of another format. */
  private static boolean isLikelyData(Expr.Import written) {
    String shown = ImportLocations.shown(written.target());
    return written.target() instanceof ImportTarget.Environment
        || (WITH_ENDING.matcher(shown).matches() && !DHALL_FILE.matcher(shown).matches());
  }

  private static String asText(String location) {
    return "It is read as Dhall code. To use it as a text, write `"
        + ImportMessages.shortened(location)
        + " as Text`.";
  }
}
