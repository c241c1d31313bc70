package dev.dhalloperator.cli.report;

import java.util.Arrays;
import java.util.Optional;

/** What would be done to an object, in the words of a DhallConfig's {@code status.plan}. */
public enum Action {
  CREATE("Create"),
  UPDATE("Update"),
  ADOPT("Adopt"),
  RECREATE("Recreate"),
  PRUNE("Prune"),
  RELEASE("Release");

  private final String code;

  Action(String code) {
    this.code = code;
  }

  public static Optional<Action> withCode(String code) {
    return Arrays.stream(values()).filter(action -> action.code.equals(code)).findFirst();
  }

  public String code() {
    return code;
  }

  /** A recreated object loses its data and its pods just as a pruned one does. */
  boolean deletes() {
    return this == PRUNE || this == RECREATE;
  }
}
