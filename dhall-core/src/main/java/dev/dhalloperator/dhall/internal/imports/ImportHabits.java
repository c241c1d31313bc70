package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hints for an import that failed because it was not written the way that it was meant. */
final class ImportHabits {
  private static final Pattern WITH_SELECTION = Pattern.compile("(.*\\.dhall)(\\.[\\w.-]+)");
  private static final Pattern DHALL_FILE = Pattern.compile(".*\\.dhall(\\?.*)?|https?://.*/[^.]*");

  private ImportHabits() {}

  static ImportFailure hinted(Expr.Import written, ImportFailure failure) {
    String shown = Locations.shown(written.target());
    if (!failure.subject().isEmpty()) {
      // A variable that holds a path is an import of that path.
      boolean isVariable = written.target() instanceof ImportTarget.Environment;
      return isVariable && failure.reason() != Reason.LIMIT_EXCEEDED
          ? failure.withHint(asText(shown))
          : failure;
    }
    Matcher selection = WITH_SELECTION.matcher(shown);
    return selection.matches() && failure.reason() != Reason.LIMIT_EXCEEDED
        ? failure.withHint(
            "To select from an import, put it in parentheses: `(%s)%s`."
                .formatted(ImportMessages.shortened(selection.group(1)), selection.group(2)))
        : failure;
  }

  /** For a fault in what was imported, before the fault has this import in its chain. */
  static Diagnostic hinted(Expr.Import written, Diagnostic fault) {
    String shown = Locations.shown(written.target());
    boolean isVariable = written.target() instanceof ImportTarget.Environment;
    if (written.mode() != Expr.Mode.CODE
        || DHALL_FILE.matcher(shown).matches()
        || !(isVariable || fault.importChain().isEmpty())) {
      return fault;
    }
    boolean atStart = fault.place().filter(at -> at.line() == 1 && at.column() == 1).isPresent();
    if (fault.reason() == Reason.TYPE_ERROR) {
      return atStart && fault.importChain().isEmpty() ? fault.withHint(asText(shown)) : fault;
    }
    String own = fault.importChain().isEmpty() ? fault.hint().orElse("") : "";
    if (fault.reason() != Reason.PARSE_ERROR || own.contains("`as Text`")) {
      return fault;
    }
    return fault.withHint(asText(shown) + (own.isEmpty() ? "" : "\nIf it is Dhall: " + own));
  }

  private static String asText(String location) {
    return "It is read as Dhall code. To use it as a text, write `"
        + ImportMessages.shortened(location)
        + " as Text`.";
  }
}
