package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import java.util.Comparator;
import java.util.List;

/** Carries faults out of the checker, which adds to their paths on the way. */
final class TypeFailure extends RuntimeException {
  /** More than this many at once would bury the first. */
  static final int MOST_FINDINGS = 8;

  private static final long serialVersionUID = 1L;

  /**
   * A fault and its surroundings.
   *
   * @param complete whether the path starts at a definition, so that nothing further out is in it
   */
  record Finding(Context context, TypeFault fault, ValuePath path, boolean complete) {}

  private final transient List<Finding> findings;

  TypeFailure(Context context, TypeFault fault) {
    this(List.of(new Finding(context, fault, ValuePath.ROOT, false)));
  }

  TypeFailure(List<Finding> findings) {
    super(null, null, false, false);
    this.findings = findings;
  }

  /** The first few faults, in source order. */
  List<Finding> findings() {
    return findings.stream()
        .sorted(Comparator.comparingInt(finding -> finding.fault().at().start()))
        .limit(MOST_FINDINGS)
        .toList();
  }

  /** The same faults, seen from the record or list that holds them at {@code step}. */
  TypeFailure inside(ValuePath.Step step) {
    return new TypeFailure(findings.stream().map(finding -> prefixed(step, finding)).toList());
  }

  TypeFailure withCompletePaths() {
    return new TypeFailure(
        findings.stream().map(f -> new Finding(f.context(), f.fault(), f.path(), true)).toList());
  }

  private static Finding prefixed(ValuePath.Step step, Finding finding) {
    if (finding.complete()) {
      return finding;
    }
    ValuePath path = ValuePath.ROOT.then(step).then(finding.path());
    return new Finding(finding.context(), finding.fault(), path, false);
  }
}
