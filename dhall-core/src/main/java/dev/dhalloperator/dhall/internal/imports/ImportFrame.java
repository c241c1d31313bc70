package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One source while its imports are being resolved.
 *
 * @param headers those after its own {@code using}, which its relative imports inherit
 * @param pin the nearest pin that it is reached through
 * @param depth how many imports lie between it and the outermost expression
 * @param definitions the values of its free variables
 * @param dependencies the imports that it has used so far
 */
record ImportFrame(
    ImportTarget location,
    RequestHeaders headers,
    @Nullable String pin,
    int depth,
    Map<String, LoadedExpression> definitions,
    List<Dependency> dependencies) {

  static ImportFrame outermost(ImportTarget location, Map<String, LoadedExpression> definitions) {
    return new ImportFrame(location, RequestHeaders.NONE, null, 0, definitions, new ArrayList<>());
  }

  /** The frame of a file that is loaded by itself, though it was reached through a pin. */
  static ImportFrame pinned(ImportTarget location, String pin) {
    return new ImportFrame(location, RequestHeaders.NONE, pin, 0, Map.of(), new ArrayList<>());
  }

  /** The frame of an import written in this one. */
  ImportFrame child(Expr.Import written, ImportTarget child, RequestHeaders childHeaders) {
    String childPin = written.hash() == null ? pin : written.hash();
    return new ImportFrame(child, childHeaders, childPin, depth + 1, Map.of(), new ArrayList<>());
  }

  /** A frame for a part of this source that is checked by itself. */
  ImportFrame apart() {
    return new ImportFrame(location, headers, pin, depth, Map.of(), new ArrayList<>());
  }

  /** Equal for two imports of this source that are sure to have the same value. */
  String key(Expr.Mode mode, ImportRules rules, RequestHeaders allHeaders) {
    // What a pin lets through must not serve the same file where no pin covers it.
    boolean covered = rules.requiresPins() && pin != null;
    return mode.name()
        + (covered ? " pinned " : " ")
        + ImportLocations.text(location)
        + allHeaders.key();
  }

  RequestHeaders inheritedBy(Expr.Import written) {
    return ImportLocations.isRelative(written.target()) ? headers : RequestHeaders.NONE;
  }

  /**
   * Forgets the imports used since there were {@code count}, as their side of a {@code ?} failed.
   */
  void truncate(int count) {
    dependencies.subList(count, dependencies.size()).clear();
  }

  Provenance provenance(Provenance own) {
    Provenance all = own;
    for (Dependency dependency : dependencies) {
      all = all.and(dependency.target().provenance());
    }
    return all;
  }
}
