package dev.dhalloperator.cli.plan;

/** Which files a config is planned with. */
public interface SourceChoice {
  /** Those that its spec names. */
  SourceChoice AS_WRITTEN = proposal -> proposal;

  /** The proposal with these files. What forbids that is a {@code DhallException}. */
  Proposal applyTo(Proposal proposal);

  /** The folder that holds the top of the source, as the user would name it from here. */
  default String folder() {
    return "";
  }
}
