package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.internal.imports.cache.MemoryCache;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets an evaluation take over what earlier ones have resolved, where the workspace promises that
 * its files do not change. The cache alone saves checking a file again, but not the walk through
 * its imports, which for dhall-kubernetes takes 100 ms.
 */
final class SnapshotImports {
  private final LoaderSettings settings;

  /** Null unless the workspace makes the promise, and there is a cache in memory. */
  private final @Nullable MemoryCache memory;

  /** The imports of this evaluation that led to something outside the promise. */
  private final Set<String> unshared = new HashSet<>();

  /** The workspace's names, by how many folders up they are. */
  private final Map<Integer, Optional<String>> snapshots = new HashMap<>();

  /** Counts those steps outside, failed ones too: the next evaluation may have the variable. */
  private int stepsOutside;

  SnapshotImports(LoaderSettings settings) {
    this.settings = settings;
    this.memory = settings.workspace().snapshotAt(".").isEmpty() ? null : settings.cache().memory();
  }

  /** Must be told of each location that is about to be read. */
  void noteImport(ImportTarget location) {
    if (!isCovered(location)) {
      stepsOutside++;
    }
  }

  /** Whether {@link #load} would need to read nothing. */
  boolean has(Supplier<String> key, ImportFrame frame, ImportFrame parent) {
    return memory != null && sharedKey(key.get(), frame, parent).map(memory::resolved).isPresent();
  }

  /** Gives what an earlier evaluation has loaded for this key, or else loads it. */
  LoadedExpression load(
      String key,
      ImportFrame frame,
      ImportFrame parent,
      RequestHeaders headers,
      Supplier<LoadedExpression> load) {
    if (memory == null) {
      return load.get();
    }
    if (!headers.isEmpty() || unshared.contains(key)) {
      stepsOutside++;
      return load.get();
    }
    String sharedKey = sharedKey(key, frame, parent).orElse(null);
    LoadedExpression known = sharedKey == null ? null : memory.resolved(sharedKey);
    if (known != null) {
      return known;
    }
    int before = stepsOutside;
    try {
      LoadedExpression fresh = load.get();
      if (sharedKey != null && stepsOutside == before && fresh.provenance().isCacheable()) {
        memory.keepResolved(sharedKey, fresh);
      }
      return fresh;
    } finally {
      if (stepsOutside != before) {
        unshared.add(key);
      }
    }
  }

  private Optional<String> sharedKey(String key, ImportFrame frame, ImportFrame parent) {
    // One URL's import of another must pass the check of origins each time.
    return parent.location() instanceof Remote
        ? Optional.empty()
        : snapshotOf(frame.location()).map(name -> name + "\0" + key);
  }

  private static boolean isCovered(ImportTarget location) {
    return ImportLocations.isRelative(location)
        || location instanceof Remote
        || location instanceof ImportTarget.Missing;
  }

  /** Every relative import below a file goes through the folder that its own path climbs to. */
  private Optional<String> snapshotOf(ImportTarget location) {
    if (!isCovered(location)) {
      return Optional.empty();
    }
    int climbed = 0;
    if (location instanceof Local file) {
      climbed = Collections.frequency(file.components(), "..");
      climbed += file.anchor() == ImportTarget.Anchor.PARENT ? 1 : 0;
    }
    return snapshots.computeIfAbsent(
        climbed,
        up -> settings.workspace().snapshotAt(up == 0 ? "." : ".." + "/..".repeat(up - 1)));
  }
}
