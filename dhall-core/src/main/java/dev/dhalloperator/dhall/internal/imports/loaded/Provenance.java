package dev.dhalloperator.dhall.internal.imports.loaded;

/** What went into a value, which decides who may see it again. */
public final class Provenance {
  public static final Provenance PUBLIC = new Provenance(0);

  /** Not everyone could fetch it: it is local, or was fetched with credentials. */
  public static final Provenance RESTRICTED = new Provenance(1);

  /** It may hold a secret. */
  public static final Provenance SECRET = RESTRICTED.and(new Provenance(1 << 1));

  /** The secret was imported as code, so that even labels in its type may be part of it. */
  public static final Provenance SECRET_LABELS = SECRET.and(new Provenance(1 << 2));

  /** It holds a text that is not known yet. */
  public static final Provenance UNKNOWN = RESTRICTED.and(new Provenance(1 << 3));

  /** That text's variable may turn out not to be set. */
  public static final Provenance UNKNOWN_OR_UNSET = UNKNOWN.and(new Provenance(1 << 4));

  private final int marks;

  private Provenance(int marks) {
    this.marks = marks;
  }

  public Provenance and(Provenance other) {
    return is(other) ? this : new Provenance(marks | other.marks);
  }

  public boolean is(Provenance other) {
    return (marks & other.marks) == other.marks;
  }

  public boolean isSecret() {
    return is(SECRET);
  }

  public boolean isCacheable() {
    return !is(SECRET) && !is(UNKNOWN);
  }
}
