package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportProgress;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.dhall.internal.imports.cache.CacheView;
import dev.dhalloperator.dhall.internal.imports.http.KeptDownloads;
import dev.dhalloperator.dhall.internal.imports.http.SharedDownloads;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that one evaluation's imports depend on.
 *
 * @param headers takes the place of {@code DHALL_HEADERS}
 * @param definitions the values of free variables in the outermost expression
 * @param keptDownloads those of earlier evaluations that are still good, if any are
 */
public record LoaderSettings(
    Workspace workspace,
    ImportRules rules,
    Limits limits,
    CacheView cache,
    SharedDownloads sharedDownloads,
    @Nullable EnvironmentValue headers,
    ImportProgress progress,
    Map<String, LoadedExpression> definitions,
    @Nullable KeptDownloads keptDownloads) {

  /** Shares nothing with the users of the cache, not even a download that one of them has begun. */
  LoaderSettings withoutCache() {
    return new LoaderSettings(
        workspace,
        rules,
        limits,
        CacheView.of(null, 0, 0),
        new SharedDownloads(),
        headers,
        progress,
        definitions,
        keptDownloads);
  }

  LoaderSettings keeping(KeptDownloads kept) {
    return new LoaderSettings(
        workspace, rules, limits, cache, sharedDownloads, headers, progress, definitions, kept);
  }
}
