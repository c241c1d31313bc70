package dev.dhalloperator.manifests.schema.convert;

import dev.dhalloperator.dhall.DhallType;
import java.util.Optional;

/** The names that converted source may use for types, in place of writing them out. */
interface TypeVocabulary {
  TypeVocabulary NONE = new OnlyJson(Optional.empty());

  /** No names for types: each is written out. */
  record OnlyJson(Optional<String> jsonConstructors) implements TypeVocabulary {
    @Override
    public Optional<NamedType> find(DhallType type, Usage usage) {
      return Optional.empty();
    }
  }

  /**
   * Where a type is used, which picks between equal types with different names.
   *
   * @param parent the name of the enclosing schema
   */
  record Usage(String apiVersion, String parent, String field) {
    static final Usage UNKNOWN = new Usage("", "", "");
  }

  /** A schema for a record type, or a name for a union type. */
  Optional<NamedType> find(DhallType type, Usage usage);

  /** The source of a record with the Prelude's {@code JSON.Type}, {@code JSON.object} and so on. */
  Optional<String> jsonConstructors();
}
