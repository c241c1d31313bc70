package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.config.ConfigSpec;
import java.util.Locale;
import java.util.Map;

/**
 * A config's own repository, at another ref.
 *
 * @param field of {@code spec.source.git.ref}: {@code branch}, {@code tag} or {@code commit}
 */
public record OtherRef(String field, String value) implements SourceChoice {
  private static final String BRANCHES = "refs/heads/";
  private static final String TAGS = "refs/tags/";

  /** Reads a branch, a whole commit hash, or the full name of a branch or tag. */
  public static OtherRef parse(String ref) {
    OtherRef parsed;
    if (ref.matches("\\p{XDigit}{40}")) {
      parsed = new OtherRef("commit", ref.toLowerCase(Locale.ROOT));
    } else if (ref.startsWith(TAGS)) {
      parsed = new OtherRef("tag", ref.substring(TAGS.length()));
    } else if (ref.startsWith(BRANCHES)) {
      parsed = new OtherRef("branch", ref.substring(BRANCHES.length()));
    } else if (ref.startsWith("refs/")) {
      throw CommandException.usage(
          "a config can follow a branch, a tag or a commit, but not %s; give its commit's whole hash"
              .formatted(ref));
    } else {
      parsed = new OtherRef("branch", ref);
    }
    if (parsed.value.isEmpty()) {
      throw CommandException.usage("--ref takes a branch, refs/tags/NAME or a whole commit hash");
    }
    return parsed;
  }

  @Override
  public Proposal applyTo(Proposal proposal) {
    if (members(proposal.spec(), "source", "git").isEmpty()) {
      throw new DhallException(
          Diagnostic.of(
                  Reason.IMPORT_ERROR, "--ref needs spec.source.git, and this config has none")
              .withPath(ConfigSpec.SOURCE)
              .withHint(
                  "For a Flux or ConfigMap source, put the files in a folder and use --source DIR."
                      + " For inline files, plan the edited manifest."));
    }
    return proposal.with(new Json.Obj(Map.of(field, new Json.Text(value))), "source", "git", "ref");
  }
}
