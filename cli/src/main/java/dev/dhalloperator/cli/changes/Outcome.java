package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.Restarts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What came of rendering a config on one side. */
sealed interface Outcome {
  /**
   * The config's objects.
   *
   * @param views the objects under each assumption that gives any, of which there is at least one
   * @param decoys renders the private view again with other values, to show which of its parts come
   *     from them
   */
  record Rendered(
      Map<Assumption, List<KubernetesObject>> views, Supplier<List<KubernetesObject>> decoys)
      implements Outcome {
    static final Rendered NOTHING = of(List.of());

    /** Stamps the objects, so that a workload whose pods would roll counts as changed. */
    public Rendered {
      views = new EnumMap<>(views);
      views.replaceAll((_, objects) -> stamped(objects));
      Supplier<List<KubernetesObject>> unstamped = decoys;
      decoys = () -> stamped(unstamped.get());
    }

    /** Objects that need nothing from a cluster. */
    static Rendered of(List<KubernetesObject> objects) {
      Map<Assumption, List<KubernetesObject>> views = new EnumMap<>(Assumption.class);
      for (Assumption assumption : Assumption.values()) {
        views.put(assumption, objects);
      }
      return new Rendered(views, () -> objects);
    }

    /** The objects under the first assumption. */
    List<KubernetesObject> objects() {
      return views.values().iterator().next();
    }

    private static List<KubernetesObject> stamped(List<KubernetesObject> objects) {
      return new Restarts(objects, "").stampedForDiff();
    }
  }

  /**
   * A well-typed Dhall file that is not meant to be objects.
   *
   * @param fault what rendering it would say
   * @param isDoubtful whether it may be a config with a mistake, since it has objects among its
   *     helpers, and nothing imports it
   */
  record Library(DhallException fault, boolean isDoubtful) implements Outcome {}

  record Broken(DhallException fault) implements Outcome {
    /** The note for a base that has this fault. It quotes no source, which may hold a secret. */
    String atTheBase() {
      return "the base does not render: " + gist(fault);
    }
  }

  /** The objects depend on something that only a cluster has, or on a key. */
  record Undecided(String why) implements Outcome {
    /** By the first fault, with {@code otherwise} after it if it has no hint of its own. */
    static Undecided of(DhallException fault, String otherwise) {
      Diagnostic first = fault.diagnostics().getFirst();
      return new Undecided(first.message() + first.hint().map(own -> "\n" + own).orElse(otherwise));
    }
  }

  /** The first fault in one line. */
  static String gist(DhallException failure) {
    Diagnostic first = failure.diagnostics().getFirst();
    return first.code()
        + first.place().map(place -> " at " + place).orElse("")
        + ": "
        + first.message();
  }
}
