package dev.dhalloperator.operator.source.git.objects;

import dev.dhalloperator.operator.source.tree.SourceLimits;

/** What one render holds of its repository and submodules, counted against the limits. */
public final class HeldObjects {
  private static final int GUESSES_PER_LIMIT = 4;
  private static final String WHAT_COUNTS =
      "What is fetched of the repository and its submodules counts together.";

  private final SourceLimits limits;
  private long files;
  private long fileBytes;
  private long weight;
  private long guessed;

  public HeldObjects(SourceLimits limits) {
    this.limits = limits;
  }

  /** Counts a download that could not have been any smaller. */
  public void add(GitObjects download) {
    add(download.files(), download.fileBytes(), download.weight());
  }

  /** Counts a file that was fetched late, once it is read. */
  public void addFile(byte[] content) {
    add(1, content.length, content.length);
  }

  /** Counts a folder that was fetched late. */
  public void addFolder(byte[] content) {
    add(0, 0, content.length + GitObjects.HEAP_PER_OBJECT);
  }

  /** Notes bytes that were fetched in case they are read. They never cause a fault. */
  public void addGuess(long bytes) {
    guessed += bytes;
  }

  /** The most bytes that the next guess may have. All guesses stay within the size limit. */
  public long roomForGuess() {
    long each = limits.tree().bytes() / GUESSES_PER_LIMIT;
    return guessed + each <= limits.tree().bytes() ? each : 0;
  }

  private void add(long moreFiles, long moreFileBytes, long moreWeight) {
    files += moreFiles;
    fileBytes += moreFileBytes;
    weight += moreWeight;
    if (fileBytes > limits.tree().bytes() || weight > limits.packedBytes()) {
      throw limits.tooLarge().counting(WHAT_COUNTS);
    }
    if (files > limits.tree().files()) {
      throw limits.tooManyFiles().counting(WHAT_COUNTS);
    }
  }
}
