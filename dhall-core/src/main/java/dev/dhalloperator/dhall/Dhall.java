package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.imports.ExpressionLoader;
import dev.dhalloperator.dhall.internal.imports.LoaderSettings;
import dev.dhalloperator.dhall.internal.imports.OwnSource;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates Dhall: parses it, resolves its imports and checks its type.
 *
 * <p>An instance is immutable and safe to share between threads. {@link #toBuilder()} is cheap, and
 * the instances that it leads to share their cache and their connections, so a server can derive
 * one for each request.
 *
 * <p>Every fault in the input is a {@link DhallException}.
 */
public final class Dhall {
  /** The version of the Dhall standard that this library implements. */
  public static final String STANDARD_VERSION = "23.1.0";

  /** dhallctl's tooling reads this field by its name, so that it need not be public API. */
  private final LoaderSettings settings;

  private final ImportPolicy policy;
  private final ImportCache cache;

  private Dhall(Builder builder, ImportCache cache) {
    this.settings =
        new LoaderSettings(
            builder.workspace,
            builder.policy.rules(),
            builder.limits,
            cache.view(),
            cache.downloads(),
            builder.headers,
            builder.progress,
            builder.definitions,
            null);
    this.policy = builder.policy;
    this.cache = cache;
  }

  /**
   * Returns an evaluator that does what the standard says: it reads this process's files and
   * environment, fetches any URL, and keeps pinned imports in the user's cache directory.
   */
  public static Dhall standard() {
    return builder().build();
  }

  /** Returns a builder that starts from the settings of {@link #standard()}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this evaluator's settings. */
  public Builder toBuilder() {
    var builder = new Builder();
    builder.workspace = settings.workspace();
    builder.policy = policy;
    builder.cache = cache;
    builder.limits = settings.limits();
    builder.headers = settings.headers();
    builder.progress = settings.progress();
    builder.definitions = settings.definitions();
    return builder;
  }

  /** Evaluates an expression as if it were typed in the workspace's directory. */
  public DhallValue evaluate(String expression) {
    return evaluate("(expression)", expression);
  }

  /** Evaluates an expression, which diagnostics call {@code name}. */
  public DhallValue evaluate(String name, String expression) {
    return evaluate(name, expression.getBytes(StandardCharsets.UTF_8));
  }

  /** Evaluates an expression in UTF-8, or in UTF-16 with a byte-order mark. */
  public DhallValue evaluate(String name, byte[] expression) {
    return value(ExpressionLoader.run(settings, loader -> loader.load(name, expression)), null);
  }

  /** Evaluates a file of the workspace. Its relative imports start from its own directory. */
  public DhallValue evaluateFile(Path file) {
    return value(ExpressionLoader.run(settings, loader -> loader.loadFile(file)), file);
  }

  /**
   * Lists the files of the workspace that a file can reach by imports, on either side of any {@code
   * ?}, as paths in the form that {@link Workspace#open} takes. Files that are not there are left
   * out. Nothing is fetched, checked or taken from the cache.
   */
  public List<String> localImports(Path file) {
    return ExpressionLoader.run(settings, loader -> loader.localImports(file));
  }

  private DhallValue value(LoadedExpression loaded, @Nullable Path file) {
    return new DhallValue(
        loaded.checked(),
        loaded.secret(),
        settings.limits(),
        loaded.syntax() == null ? null : () -> Objects.requireNonNull(loaded.outline()),
        () -> OwnSource.outermost(settings, file, loaded));
  }

  /** Collects the settings of a {@link Dhall}. A builder is not safe to share between threads. */
  public static final class Builder {
    private Workspace workspace = Workspace.system(Path.of(""));
    private ImportPolicy policy = ImportPolicy.standard();
    private @Nullable ImportCache cache;
    private Limits limits = Limits.defaults();
    private @Nullable EnvironmentValue headers;
    private ImportProgress progress = ImportProgress.SILENT;
    private Map<String, LoadedExpression> definitions = Map.of();

    private Builder() {}

    /** Sets the files and environment variables that imports can see. */
    public Builder workspace(Workspace workspace) {
      this.workspace = workspace;
      return this;
    }

    /** Sets which imports are allowed. */
    public Builder importPolicy(ImportPolicy policy) {
      this.policy = policy;
      return this;
    }

    /** Sets where checked imports are kept between evaluations. */
    public Builder cache(ImportCache cache) {
      this.cache = cache;
      return this;
    }

    /** Sets the limits of each evaluation, and of each later use of its value. */
    public Builder limits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /**
     * Sets the headers to send to each origin, as a Dhall expression in the form of the standard's
     * {@code DHALL_HEADERS}. It takes that variable's place, and {@code env:} imports cannot read
     * it. If it is unknown, an import that would need a request is {@link Reason#UNDECIDED}.
     */
    public Builder headers(EnvironmentValue headers) {
      this.headers = headers;
      return this;
    }

    /** Sets who is told of downloads. */
    public Builder progress(ImportProgress progress) {
      this.progress = progress;
      return this;
    }

    /**
     * Gives a name a value, as a {@code let} around the expression would. Imported files do not see
     * it, since the standard has each import stand alone.
     */
    public Builder define(String name, DhallValue value) {
      var extended = new HashMap<>(definitions);
      extended.put(name, value.asDefinition());
      definitions = Map.copyOf(extended);
      return this;
    }

    /** Gives a name to a type, as {@link #define(String, DhallValue)} does to a value. */
    public Builder define(String name, DhallType type) {
      return define(name, type.asValue());
    }

    /** Returns an evaluator with these settings. */
    public Dhall build() {
      return new Dhall(this, cache == null ? ImportCache.standard() : cache);
    }
  }
}
