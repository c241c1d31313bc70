package dev.dhalloperator.manifests;

import java.util.regex.Pattern;

/** What an object itself says about when it is applied. Lower waves go first. */
public final class Waves {
  /** Holds an integer, as a text. */
  public static final String ANNOTATION = "dhall-operator.dev/wave";

  /** The wave of an object that names none. */
  public static final int DEFAULT = 0;

  /** Nine digits always fit an {@code int}. */
  static final Pattern FORM = Pattern.compile("[-+]?[0-9]{1,9}");

  private Waves() {}

  /** Takes the annotation of an object that has been read, and so checked, or an empty text. */
  public static int of(String annotation) {
    return FORM.matcher(annotation).matches() ? Integer.parseInt(annotation) : DEFAULT;
  }

  /** The wave of a rendered object. */
  public static int of(KubernetesObject object) {
    return of(object.annotation(ANNOTATION).orElse(""));
  }
}
