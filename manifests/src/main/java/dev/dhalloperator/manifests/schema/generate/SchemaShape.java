package dev.dhalloperator.manifests.schema.generate;

import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;

/** What a schema allows, as far as a Dhall type can say it. */
public sealed interface SchemaShape {
  /** A type that every module can name without declaring it. */
  enum Basic implements SchemaShape {
    BOOL("Bool"),
    NATURAL("Natural"),
    INTEGER("Integer"),
    DOUBLE("Double"),
    TEXT("Text"),
    NAT_OR_STRING("NatOrString"),
    INT_OR_STRING("IntOrString"),
    JSON("JSON.Type");

    final String source;

    Basic(String source) {
      this.source = source;
    }
  }

  record ListOf(SchemaShape element) implements SchemaShape {}

  record MapOf(SchemaShape value) implements SchemaShape {}

  /** A type that is declared elsewhere: the record of a definition, by its OpenAPI name. */
  record Reference(String definition) implements SchemaShape {}

  /** A shape that a module declares under a name. */
  sealed interface Declared extends SchemaShape {
    /** The name to give it, unless that is taken. */
    String name();
  }

  record Enumeration(String name, SortedSet<String> values) implements Declared {}

  record Fields(String name, String description, SortedMap<String, Field> fields)
      implements Declared {}

  /**
   * One field of a record.
   *
   * @param constant the text that it defaults to: an object's apiVersion or kind
   */
  record Field(SchemaShape shape, boolean required, String description, Optional<String> constant) {
    /** A field that may be left out. */
    public static Field optional(SchemaShape shape, String description) {
      return new Field(shape, false, description, Optional.empty());
    }

    Field withShape(SchemaShape other) {
      return new Field(other, required, description, constant);
    }
  }
}
