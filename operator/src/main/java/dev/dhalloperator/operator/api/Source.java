package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.config.CelRules;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

/** Where a config's files come from. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
@ValidationRule(value = CelRules.ONE_SOURCE, message = "set at most one of git, flux and configMap")
public record Source(
    @JsonPropertyDescription("A Git repository, polled at spec.interval.") @Nullable Git git,
    @JsonPropertyDescription("The artifact of a Flux source in this namespace.")
        @Nullable Flux flux,
    @JsonPropertyDescription("A ConfigMap in this namespace, each key of which is a file.")
        @Nullable LocalReference configMap,
    @Size(max = 4096)
        @JsonPropertyDescription(
            "The directory of the tree in which the expression is read. By default, its root.")
        @Nullable String directory) {

  /** Whether files are fetched at all, since a source may give only a directory. */
  boolean namesAnOrigin() {
    return git != null || flux != null || configMap != null;
  }

  /** A Git repository. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Git(
      @Required
          @Size(min = 1, max = 2048)
          @JsonPropertyDescription("The repository's HTTPS or SSH address.")
          String url,
      @JsonPropertyDescription("What to check out. By default, the repository's default branch.")
          @Nullable GitRef ref,
      @JsonPropertyDescription("A Secret with credentials, under the key names that Flux uses.")
          @Nullable LocalReference secretRef) {}

  /** A branch, tag or commit. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @ValidationRule(
      value = CelRules.ONE_GIT_REF,
      message = "set at most one of branch, tag and commit")
  public record GitRef(
      @Size(min = 1, max = 255) @JsonPropertyDescription("A branch to follow.")
          @Nullable String branch,
      @Size(min = 1, max = 255) @JsonPropertyDescription("A tag.") @Nullable String tag,
      @Pattern("^[0-9a-f]{40}$") @JsonPropertyDescription("A commit's whole SHA-1.")
          @Nullable String commit) {}

  /** A source object of Flux's. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Flux(
      @Required @JsonPropertyDescription("The kind of the Flux source.") FluxKind kind,
      @Required
          @Pattern(Formats.SUBDOMAIN)
          @Size(max = 253)
          @JsonPropertyDescription("Its name, in the config's namespace.")
          String name) {}

  /** The kinds of Flux source that hold a tree of files, spelt as Kubernetes spells them. */
  public enum FluxKind {
    GitRepository,
    OCIRepository,
    Bucket,
    ExternalArtifact
  }
}
