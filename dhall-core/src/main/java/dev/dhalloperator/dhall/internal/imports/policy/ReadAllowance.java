package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.concurrent.atomic.AtomicLong;

/** What one evaluation may still read. Its downloads draw on it from their own threads. */
public final class ReadAllowance {
  /** Downloads run ahead and side by side, outside the memory budget, so their sum has a bound. */
  private static final int LARGEST_IMPORTS_DOWNLOADED = 4;

  private final Limits limits;
  private final long downloadLimit;
  private final AtomicLong downloaded = new AtomicLong();
  private int imports;

  public ReadAllowance(Limits limits, ImportRules rules) {
    this.limits = limits;
    this.downloadLimit =
        rules.isTrusted() ? Long.MAX_VALUE : LARGEST_IMPORTS_DOWNLOADED * largestImport();
  }

  /** No array can hold more than about 2 GiB, whatever the limit says. */
  public long largestImport() {
    return Math.min(limits.importSize(), Integer.MAX_VALUE / 2);
  }

  /** A cache entry is a normal form with all its imports written out, so it may be larger. */
  public long largestCacheEntry() {
    return Math.min(LARGEST_IMPORTS_DOWNLOADED * largestImport(), Integer.MAX_VALUE / 2);
  }

  public void requireFits(long size) {
    if (size > largestImport()) {
      throw ImportFailure.exceeded(
          "import size",
          "it is larger than " + Budget.size(largestImport()),
          "Split it into smaller files.");
    }
  }

  public void download(int bytes) {
    if (downloaded.addAndGet(bytes) > downloadLimit) {
      throw ImportFailure.exceeded(
          "import size",
          "the evaluation's downloads add up to more than " + Budget.size(downloadLimit),
          "Import only the files that you need, or have the cache seeded.");
    }
  }

  public boolean hasImportsLeft() {
    return imports < limits.imports();
  }

  public void countImport() {
    if (!hasImportsLeft()) {
      throw ImportFailure.exceeded(
          "imports",
          "the evaluation has more than " + limits.imports() + " imports",
          "Pin a package, so that the cache answers for all its files.");
    }
    imports++;
  }
}
