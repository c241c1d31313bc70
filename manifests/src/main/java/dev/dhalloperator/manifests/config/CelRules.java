package dev.dhalloperator.manifests.config;

import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The CRD's few validation rules, each in CEL for the API server and in Java for a manifest that no
 * server sees: an interpreter would be larger than the rest of dhallctl. A test fails when the CRD
 * gains a rule that is not here.
 */
public final class CelRules {
  public static final String ONE_VALUE = "!(has(self.value) && has(self.valueFrom))";
  public static final String ONE_KEY_REF = "has(self.configMapKeyRef) != has(self.secretKeyRef)";
  public static final String ONE_SOURCE =
      "[has(self.git), has(self.flux), has(self.configMap)].filter(set, set).size() <= 1";
  public static final String ONE_GIT_REF =
      "[has(self.branch), has(self.tag), has(self.commit)].filter(set, set).size() <= 1";
  public static final String A_SECOND_OR_MORE = "duration(self) >= duration('1s')";

  static final Map<String, Predicate<ManifestPart>> KNOWN =
      Map.of(
          ONE_VALUE, self -> count(self, "value", "valueFrom") <= 1,
          ONE_KEY_REF, self -> count(self, "configMapKeyRef", "secretKeyRef") == 1,
          ONE_SOURCE, self -> count(self, "git", "flux", "configMap") <= 1,
          ONE_GIT_REF, self -> count(self, "branch", "tag", "commit") <= 1,
          A_SECOND_OR_MORE, self -> isASecondOrMore(self.text()));

  private CelRules() {}

  static boolean holds(String rule, ManifestPart self) {
    return KNOWN.getOrDefault(rule, _ -> true).test(self);
  }

  private static long count(ManifestPart self, String... fields) {
    return Stream.of(fields).filter(field -> self.get(field).isPresent()).count();
  }

  /** A text of another form is the pattern's to refuse. */
  private static boolean isASecondOrMore(String text) {
    return !Durations.isValid(text) || Durations.parse(text).toMillis() >= 1000;
  }
}
