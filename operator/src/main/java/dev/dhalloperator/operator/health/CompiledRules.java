package dev.dhalloperator.operator.health;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.HealthExpr;
import java.util.List;

/** Keeps configs' rules compiled, since a wait looks at its objects many times. */
public final class CompiledRules {
  private static final int MOST_CHARACTERS = 60_000;

  /** What an entry holds however short it is, in the characters that would take as much heap. */
  private static final int OVERHEAD = 50;

  private static final Cache<List<HealthExpr>, CustomRules> KEPT =
      Caffeine.newBuilder()
          .maximumWeight(MOST_CHARACTERS)
          .<List<HealthExpr>, CustomRules>weigher(
              (entries, _) -> CustomRules.lengthOf(entries) + entries.size() * OVERHEAD)
          .build();

  private CompiledRules() {}

  /** Throws a {@link DhallException} if one does not compile. */
  public static CustomRules of(List<HealthExpr> entries) {
    if (entries.isEmpty()) {
      return CustomRules.NONE;
    }
    CustomRules rules = KEPT.getIfPresent(entries);
    if (rules == null) {
      // Outside the cache's lock, which other tenants' keys share.
      rules = CustomRules.compile(entries);
      KEPT.put(entries, rules);
    }
    return rules;
  }
}
