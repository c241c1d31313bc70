package dev.dhalloperator.cli.cluster;

import java.util.regex.Pattern;

/**
 * A kind at one version of its API.
 *
 * @param group empty for the core group
 */
public record ObjectKind(String group, String version, String kind) {
  private static final Pattern QUALIFIED =
      Pattern.compile("[A-Za-z][-A-Za-z0-9]*\\.[a-z][-a-z0-9]*\\.[-a-z0-9.]*");

  public String apiVersion() {
    return group.isEmpty() ? version : group + "/" + version;
  }

  /** As kubectl takes it. */
  String qualified() {
    return kind + "." + version + "." + group;
  }

  /** With a comma or a slash in it, kubectl would read other things. */
  boolean isWellFormed() {
    return QUALIFIED.matcher(qualified()).matches();
  }
}
