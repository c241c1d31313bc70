package dev.dhalloperator.operator.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/** The objects of one config's namespace, as that config's service account sees them. */
@FunctionalInterface
public interface ReferencedObjects {
  /**
   * Reads an object, and arranges for the config to be reconciled when it next changes or appears.
   *
   * @param group empty for the core group
   * @return nothing if the object, or its whole kind, is absent
   */
  Optional<JsonNode> read(String group, String kind, String name);

  /** The config's namespace, whose downloads share one allowance of memory. */
  default String namespace() {
    return "";
  }
}
