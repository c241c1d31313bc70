package dev.dhalloperator.dhall.internal.imports.failure;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An import that could not be had. It stays apart from {@link DhallException} while {@code ?} may
 * still recover from it, and works out lines and columns only if nothing does.
 */
public final class ImportFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int ALTERNATIVES_SHOWN = 3;

  /** What {@code ?} may do about a failure. */
  public enum Kind {
    /** The import is not there: fall back. */
    ABSENT,
    /** It could not be had just now. The standard falls back; untrusted code must not. */
    PASSING,
    /** Never fall back. */
    FINAL
  }

  private final Diagnostic cause;
  private Kind kind;
  private String subject = "";

  /** The import, then the imports that led to it. */
  private transient List<Span> spans = List.of();

  private transient List<ImportFailure> alternatives = List.of();
  private boolean undecided;

  private ImportFailure(Kind kind, Diagnostic cause) {
    super(null, null, false, false);
    this.kind = kind;
    this.cause = cause;
  }

  public static ImportFailure of(Kind kind, Diagnostic cause) {
    return new ImportFailure(kind, cause);
  }

  public static ImportFailure absent(String cause) {
    return of(Kind.ABSENT, Diagnostic.of(Reason.IMPORT_ERROR, cause));
  }

  public static ImportFailure passing(String cause) {
    return of(Kind.PASSING, Diagnostic.of(Reason.IMPORT_ERROR, cause).asRetryable());
  }

  public static ImportFailure invalid(String cause) {
    return of(Kind.FINAL, Diagnostic.of(Reason.IMPORT_ERROR, cause));
  }

  public static ImportFailure refused(String cause) {
    return of(Kind.FINAL, Diagnostic.of(Reason.IMPORT_REFUSED, cause));
  }

  public static ImportFailure undecided(String cause) {
    return of(Kind.FINAL, Diagnostic.of(Reason.UNDECIDED, cause));
  }

  public static ImportFailure exceeded(String limit, String what, String hint) {
    return of(Kind.FINAL, Budget.exceeded(limit, what, hint).diagnostics().getFirst());
  }

  public Kind kind() {
    return kind;
  }

  public Reason reason() {
    return cause.reason();
  }

  public boolean isRetryable() {
    return cause.retryable();
  }

  /** The location that failed, once the failure has reached an import. */
  public String subject() {
    return subject;
  }

  public boolean isUndecided() {
    return undecided;
  }

  public ImportFailure withHint(@Nullable String hint) {
    return copy(cause.withHint(hint));
  }

  ImportFailure asRetryable() {
    return copy(cause.asRetryable());
  }

  public ImportFailure asFinal() {
    ImportFailure copy = copy(cause);
    copy.kind = Kind.FINAL;
    return copy;
  }

  /** The same failure, in an evaluation that cannot see a cache entry that might prevent it. */
  public ImportFailure asUndecided() {
    ImportFailure copy = copy(cause);
    copy.undecided = true;
    return copy;
  }

  /** The same failure, noting the other sides of its {@code ?}, which failed too. */
  public ImportFailure among(List<ImportFailure> failures) {
    ImportFailure copy = copy(cause);
    copy.alternatives =
        failures.stream()
            .filter(other -> !other.subject.equals(subject))
            .limit(ALTERNATIVES_SHOWN)
            .toList();
    return copy;
  }

  /** The failure as seen from an import. The first such import is its place, the rest its chain. */
  public ImportFailure at(Span span, String location) {
    ImportFailure copy = copy(cause);
    copy.subject = spans.isEmpty() ? location : subject;
    copy.spans = new ArrayList<>(spans);
    copy.spans.add(span);
    return copy;
  }

  /** The failure of a secret's own imports, whose locations are as secret as the rest of it. */
  public ImportFailure withheld(Diagnostic instead) {
    ImportFailure withheld = of(kind, isRetryable() ? instead.asRetryable() : instead);
    withheld.undecided = undecided;
    return withheld;
  }

  public DhallException toException() {
    var message = new StringBuilder(sentence());
    for (ImportFailure other : alternatives) {
      message.append("\nand ").append(other.sentence());
    }
    Diagnostic diagnostic = cause.withMessage(message.toString());
    for (int i = 0; i < spans.size(); i++) {
      if (i == 0) {
        diagnostic = spans.get(i).locate(diagnostic);
      } else if (spans.get(i).isKnown()) {
        diagnostic = diagnostic.importedFrom(spans.get(i).place());
      }
    }
    return new DhallException(undecided ? ImportMessages.undecided(diagnostic) : diagnostic);
  }

  private String sentence() {
    return subject.isEmpty()
        ? cause.message()
        : "cannot import " + ImportMessages.shortened(subject) + ": " + cause.message();
  }

  private ImportFailure copy(Diagnostic newCause) {
    var copy = new ImportFailure(kind, newCause);
    copy.subject = subject;
    copy.spans = spans;
    copy.alternatives = alternatives;
    copy.undecided = undecided;
    return copy;
  }
}
