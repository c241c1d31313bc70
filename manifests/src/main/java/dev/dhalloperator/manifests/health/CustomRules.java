package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A config's {@code spec.healthCheckExprs}, compiled. Without any, no class of CEL is loaded. */
public final class CustomRules {
  public static final CustomRules NONE = new CustomRules(Map.of());

  private static final ValuePath FIELD = ValuePath.ROOT.field("spec").field("healthCheckExprs");

  /** Of all expressions together, which bounds the time and the memory that compiling takes. */
  private static final int MOST_CHARACTERS = 50_000;

  private static final int MOST_FAULTS = 10;

  /** The objects that a rule is for. An empty kind stands for all of the group. */
  private record Subject(String group, String kind) {}

  private final Map<Subject, CustomRule> rules;

  private CustomRules(Map<Subject, CustomRule> rules) {
    this.rules = rules;
  }

  /** Throws a {@link DhallException} with the faulty entries, each with the path of its field. */
  public static CustomRules compile(List<HealthExpr> entries) {
    if (lengthOf(entries) > MOST_CHARACTERS) {
      throw fault(
          FIELD,
          "the rules have more than " + MOST_CHARACTERS + " characters in all",
          "A rule without a kind serves a whole API group.");
    }
    Map<Subject, CustomRule> rules = new HashMap<>();
    List<Diagnostic> faults = new ArrayList<>();
    for (int i = 0; i < entries.size() && faults.size() < MOST_FAULTS; i++) {
      try {
        add(entries.get(i), FIELD.item(i), rules);
      } catch (DhallException e) {
        faults.addAll(e.diagnostics());
      }
    }
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
    return new CustomRules(rules);
  }

  /** How many characters of CEL there are. */
  public static int lengthOf(List<HealthExpr> entries) {
    return entries.stream().mapToInt(HealthExpr::length).sum();
  }

  private static void add(HealthExpr entry, ValuePath path, Map<Subject, CustomRule> rules) {
    var subject = new Subject(groupOf(entry.apiVersion(), path), entry.kind());
    CustomRule earlier = rules.get(subject);
    if (earlier != null) {
      throw fault(
          path,
          earlier.path() + " is a rule for the same objects",
          "Rules are matched by group and kind, whatever the version. Keep one of the two.");
    }
    rules.put(subject, CustomRule.compile(entry, path));
  }

  /** Flux takes a group without a version for a version of the core group, and never says so. */
  private static String groupOf(String apiVersion, ValuePath entry) {
    if (!apiVersion.matches("[^/\\s]+/[^/\\s]+|v\\d\\w*")) {
      throw fault(
          entry.field("apiVersion"),
          "this is not a group and a version",
          "Write it as the objects do, such as cert-manager.io/v1, or v1 for the core group.");
    }
    return apiVersion.substring(0, Math.max(0, apiVersion.indexOf('/')));
  }

  private static DhallException fault(ValuePath path, String message, String hint) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, message).withPath(path).withHint(hint));
  }

  /** Whether one of the rules judges this object. */
  public boolean covers(ObjectId id) {
    return ruleFor(id).isPresent();
  }

  Optional<CustomRule> ruleFor(ObjectId id) {
    return Optional.ofNullable(rules.get(new Subject(id.group(), id.kind())))
        .or(() -> Optional.ofNullable(rules.get(new Subject(id.group(), ""))));
  }
}
