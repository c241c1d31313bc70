package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.with;

import java.util.List;

/** One of the objects that a soaked config may have. Its number decides what sort it is. */
record SoakedObject(String config, int number) {
  static final int COUNT = 45;
  static final String TEXT = "/metadata/annotations/text";

  private static final List<String> KINDS =
      List.of("ConfigMap", "Secret", "Deployment", "PersistentVolumeClaim", "Widget");

  String kind() {
    return KINDS.get(number % KINDS.size());
  }

  String name() {
    return config + "-" + number;
  }

  String id() {
    return kind() + "/" + name();
  }

  /** Whether it is never dropped. */
  boolean isConstant() {
    return number < 3;
  }

  /** Whether dropping it must leave it in the cluster. */
  boolean isProtected() {
    return kind().equals("PersistentVolumeClaim") || number % 7 == 6;
  }

  String source(String widgetGroup, String text) {
    String object =
        switch (kind()) {
          case "ConfigMap" -> configMap(name(), "x");
          case "Secret" -> secret(name(), "{ token = \"x\" }");
          case "Deployment" -> deployment(name(), 1);
          case "PersistentVolumeClaim" -> claim(name());
          default -> widget(widgetGroup, name());
        };
    if (number % 7 == 6) {
      object = annotated(object, "prune", "disabled");
    } else if (number % 11 == 9) {
      object = held(object);
    }
    return with(object, "metadata.annotations.text = " + OddTexts.literal(text));
  }
}
