package dev.dhalloperator.cli.cluster;

/** The operator's own kinds. */
public enum Resource {
  CONFIG("DhallConfig", "dhallconfigs"),
  PLAN("DhallPlan", "dhallplans");

  public static final String GROUP = "dhall-operator.dev";
  public static final String API_VERSION = GROUP + "/v1alpha1";

  private final String kind;
  private final String plural;

  Resource(String kind, String plural) {
    this.kind = kind;
    this.plural = plural;
  }

  public String kind() {
    return kind;
  }

  public String plural() {
    return plural;
  }

  /** With its version and group, so that no other CRD's name or short name can stand in for it. */
  String qualified() {
    return plural + ".v1alpha1." + GROUP;
  }
}
