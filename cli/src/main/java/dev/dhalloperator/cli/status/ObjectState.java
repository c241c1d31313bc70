package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.cluster.ObjectKind;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.health.Health;

/**
 * How one object of a config is doing.
 *
 * @param detail why it is not healthy, or why that is not known
 */
record ObjectState(ObjectId id, ObjectKind kind, Verdict verdict, String detail) {
  enum Verdict {
    HEALTHY("Healthy"),
    PROGRESSING("Progressing"),
    FAILED("Failed"),
    MISSING("Missing"),
    UNKNOWN("Unknown");

    private final String word;

    Verdict(String word) {
      this.word = word;
    }

    String word() {
      return word;
    }
  }

  static ObjectState judged(ObjectId id, ObjectKind kind, Health health) {
    Verdict verdict =
        switch (health.state()) {
          case CURRENT -> Verdict.HEALTHY;
          case IN_PROGRESS -> Verdict.PROGRESSING;
          case FAILED -> Verdict.FAILED;
        };
    return new ObjectState(id, kind, verdict, health.detail());
  }

  static ObjectState missing(ObjectId id, ObjectKind kind) {
    return new ObjectState(id, kind, Verdict.MISSING, "it does not exist");
  }

  static ObjectState unjudged(ObjectId id, ObjectKind kind, String why) {
    return new ObjectState(id, kind, Verdict.UNKNOWN, why);
  }

  static ObjectState unread(ObjectId id, ObjectKind kind, Obstacle obstacle) {
    String detail =
        switch (obstacle) {
          case FORBIDDEN -> "you have no right to read it";
          case NO_CRD -> "the cluster does not serve its kind in " + kind.apiVersion();
          case TIMED_OUT -> "it was not read within --timeout";
          default -> "kubectl could not read it";
        };
    return new ObjectState(id, kind, Verdict.UNKNOWN, detail);
  }
}
