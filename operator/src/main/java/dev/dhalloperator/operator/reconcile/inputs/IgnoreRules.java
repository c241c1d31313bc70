package dev.dhalloperator.operator.reconcile.inputs;

import com.fasterxml.jackson.core.JsonPointer;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.IgnoreRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code spec.ignore}. */
public final class IgnoreRules {
  private IgnoreRules() {}

  /** The ignored paths of an object. The CRD has checked that each is a JSON Pointer. */
  public static List<JsonPointer> pathsOf(ObjectId id, List<IgnoreRule> rules) {
    return rules.stream()
        .filter(rule -> selects(rule.target(), id))
        .flatMap(rule -> rule.paths().stream())
        .map(JsonPointer::compile)
        .toList();
  }

  private static boolean selects(IgnoreRule.@Nullable Selector target, ObjectId id) {
    return target == null
        || (agrees(target.group(), id.group())
            && agrees(target.kind(), id.kind())
            && agrees(target.namespace(), id.namespace())
            && agrees(target.name(), id.name()));
  }

  private static boolean agrees(@Nullable String wanted, String actual) {
    return wanted == null || wanted.equals(actual);
  }
}
