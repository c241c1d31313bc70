package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;

import dev.dhalloperator.dhall.DhallType;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes data as Dhall source of a given type, or throws a {@link DataMismatch}. */
final class TypedWriter {
  private static final Set<String> ENTRY_FIELDS = Set.of("mapKey", "mapValue");

  private final ConversionRules rules;
  private final TypeVocabulary vocabulary;

  TypedWriter(ConversionRules rules, TypeVocabulary vocabulary) {
    this.rules = rules;
    this.vocabulary = vocabulary;
  }

  static boolean isMap(DhallType list) {
    return NamedType.fieldsOf(list.element()).equals(ENTRY_FIELDS);
  }

  SourceTerm write(Json value, DhallType type, ValuePath path, TypeVocabulary.Usage usage) {
    Optional<SourceTerm> term =
        switch (type.kind()) {
          case BOOL, NATURAL, INTEGER, DOUBLE -> scalar(value, type.kind());
          case TEXT -> scalar(Quantities.asText(value, usage), type.kind());
          case OPTIONAL ->
              Optional.of(
                  value instanceof Json.Null
                      ? SourceTerm.apply("None", type(type.element(), usage))
                      : SourceTerm.apply("Some", write(value, type.element(), path, usage)));
          case LIST -> list(value, type, path, usage);
          case RECORD ->
              asObject(value)
                  .map(members -> record(members, type, vocabulary.find(type, usage), path, usage));
          case UNION -> union(value, type, path, usage);
          case JSON ->
              Optional.of(
                  vocabulary
                      .jsonConstructors()
                      .map(constructors -> JsonTerms.using(constructors, value))
                      .orElseGet(() -> JsonTerms.standalone(value, false)));
          case LEGACY_JSON -> Optional.of(JsonTerms.standalone(value, true));
          case BYTES, DATE, TIME, TIME_ZONE, FUNCTION, OTHER ->
              throw new DataMismatch(path, "YAML and JSON have no form for this type of value");
        };
    return term.orElseThrow(() -> MismatchWording.wrongType(value, type, path, usage));
  }

  private static Optional<SourceTerm> scalar(Json value, DhallType.Kind kind) {
    return switch (value) {
      case Json.Bool(var truth) when kind == DhallType.Kind.BOOL ->
          Optional.of(SourceTerm.bool(truth));
      case Json.Text(var text) when kind == DhallType.Kind.TEXT ->
          Optional.of(SourceTerm.text(text));
      case Json.Real(var real) when kind == DhallType.Kind.DOUBLE ->
          Optional.of(SourceTerm.real(real));
      case Json.Real(var real) when Double.isFinite(real) && real == Math.rint(real) ->
          scalar(new Json.Int(BigDecimal.valueOf(real).toBigInteger()), kind);
      case Json.Int(var whole) when kind == DhallType.Kind.DOUBLE ->
          Optional.of(whole.doubleValue()).filter(Double::isFinite).map(SourceTerm::real);
      case Json.Int(var whole) when kind == DhallType.Kind.INTEGER ->
          Optional.of(SourceTerm.integer(whole));
      case Json.Int(var whole) when kind == DhallType.Kind.NATURAL && whole.signum() >= 0 ->
          Optional.of(SourceTerm.atom(whole.toString()));
      default -> Optional.empty();
    };
  }

  private Optional<SourceTerm> list(
      Json value, DhallType type, ValuePath path, TypeVocabulary.Usage usage) {
    return switch (value) {
      case Json.Obj(var members) when rules.keyValueMaps() && isMap(type) ->
          map(members, type, path, usage);
      // An array in a map's place would render as an object.
      case Json.Array(var items) when !(rules.equals(ConversionRules.EXACT) && isMap(type)) -> {
        var terms = new ArrayList<SourceTerm>();
        for (var item : items) {
          terms.add(write(item, type.element(), path.item(terms.size()), usage));
        }
        yield Optional.of(SourceTerm.list(terms, () -> type(type, usage)));
      }
      case Json.Null _ when rules.omissibleLists() ->
          Optional.of(SourceTerm.list(List.of(), () -> type(type, usage)));
      default -> Optional.empty();
    };
  }

  private Optional<SourceTerm> map(
      Map<String, Json> members, DhallType type, ValuePath path, TypeVocabulary.Usage usage) {
    var keyType = Objects.requireNonNull(type.element().fields().get("mapKey"));
    var valueType = Objects.requireNonNull(type.element().fields().get("mapValue"));
    var values = new TreeMap<String, SourceTerm>();
    members.forEach(
        (key, value) -> values.put(key, write(value, valueType, path.field(key), usage)));
    if (keyType.kind() == DhallType.Kind.TEXT) {
      return Optional.of(SourceTerm.map(values, () -> type(type, usage)));
    }
    var entries = new ArrayList<SourceTerm>();
    values.forEach(
        (key, value) ->
            entries.add(
                SourceTerm.entry(
                    write(new Json.Text(key), keyType, path.field(key), usage), value)));
    return Optional.of(SourceTerm.list(entries, () -> type(type, usage)));
  }

  private Optional<Map<String, Json>> asObject(Json value) {
    if (value instanceof Json.Obj(var members)) {
      return Optional.of(members);
    }
    if (!rules.keyValueArrays() || !(value instanceof Json.Array(var items))) {
      return Optional.empty();
    }
    var members = new LinkedHashMap<String, Json>();
    for (var item : items) {
      if (!(at(item, "key") instanceof Json.Text(var key)) || !members(item).containsKey("value")) {
        return Optional.empty();
      }
      members.put(key, at(item, "value"));
    }
    return Optional.of(members);
  }

  /** With a schema, this is a completion, and leaves out what equals the schema's defaults. */
  SourceTerm record(
      Map<String, Json> members,
      DhallType type,
      Optional<NamedType> named,
      ValuePath path,
      TypeVocabulary.Usage usage) {
    var fields = type.fields();
    for (var key : members.keySet()) {
      if (!fields.containsKey(key) && !rules.looseRecords()) {
        throw MismatchWording.unknownKey(key, fields.keySet(), path);
      }
    }
    var schema = named.filter(NamedType::isSchema);
    var defaults = schema.map(NamedType::defaults).orElse(Map.of());
    var parent = schema.map(NamedType::name).orElse("");
    var terms = new LinkedHashMap<String, SourceTerm>();
    // The author's order comes first: a container's name, say, before the rest.
    for (var key :
        Stream.concat(members.keySet().stream(), fields.keySet().stream()).distinct().toList()) {
      var field = fields.get(key);
      var value = members.getOrDefault(key, Json.NULL);
      if (field == null || value.equals(defaults.get(key))) {
        continue;
      }
      if (!members.containsKey(key) && !mayBeAbsent(field)) {
        throw MismatchWording.missingKey(key, field, path);
      }
      var here = new TypeVocabulary.Usage(usage.apiVersion(), parent, key);
      terms.put(key, write(value, field, path.field(key), here));
    }
    var literal = SourceTerm.record(terms);
    return schema
        .map(found -> SourceTerm.atom(found.source() + "::" + literal.source()))
        .orElse(literal);
  }

  private boolean mayBeAbsent(DhallType type) {
    return type.kind() == DhallType.Kind.OPTIONAL
        || (type.kind() == DhallType.Kind.LIST && rules.omissibleLists());
  }

  private Optional<SourceTerm> union(
      Json value, DhallType type, ValuePath path, TypeVocabulary.Usage usage) {
    if (rules.unions() == ConversionRules.Unions.NONE) {
      throw new DataMismatch(path, "the type has a union here, and unions are turned off");
    }
    var fitting = new LinkedHashMap<String, Optional<SourceTerm>>();
    for (var alternative : type.alternatives().entrySet()) {
      var name = alternative.getKey();
      try {
        var payload = alternative.getValue().map(held -> write(value, held, path, usage));
        if (payload.isPresent() || value.equals(new Json.Text(name))) {
          fitting.put(name, payload);
        }
      } catch (DataMismatch _) {
        continue;
      }
      if (!fitting.isEmpty() && rules.unions() == ConversionRules.Unions.FIRST) {
        break;
      }
    }
    if (fitting.size() > 1) {
      throw MismatchWording.ambiguous(fitting.keySet(), path);
    }
    return Optional.ofNullable(fitting.firstEntry())
        .map(
            chosen -> {
              var constructor = type(type, usage).asArgument() + "." + label(chosen.getKey());
              return chosen
                  .getValue()
                  .map(payload -> SourceTerm.apply(constructor, payload))
                  .orElse(SourceTerm.atom(constructor));
            });
  }

  /** A type's source, with the vocabulary's names wherever it has them. */
  private SourceTerm type(DhallType type, TypeVocabulary.Usage usage) {
    return switch (type.kind()) {
      case LIST -> SourceTerm.apply("List", type(type.element(), usage));
      case OPTIONAL -> SourceTerm.apply("Optional", type(type.element(), usage));
      case RECORD, UNION ->
          SourceTerm.atom(
              vocabulary
                  .find(type, usage)
                  .map(named -> named.source() + (named.isSchema() ? ".Type" : ""))
                  .orElseGet(() -> writtenOut(type, usage)));
      case JSON ->
          vocabulary
              .jsonConstructors()
              .map(constructors -> SourceTerm.atom(constructors + ".Type"))
              .orElseGet(() -> new SourceTerm(type.toString(), false));
      case LEGACY_JSON, FUNCTION, OTHER -> new SourceTerm(type.toString(), false);
      case BOOL, NATURAL, INTEGER, DOUBLE, TEXT, BYTES, DATE, TIME, TIME_ZONE ->
          SourceTerm.atom(type.toString());
    };
  }

  private String writtenOut(DhallType type, TypeVocabulary.Usage usage) {
    if (type.kind() == DhallType.Kind.UNION) {
      return type.toString();
    }
    var fields = new StringJoiner(", ", "{ ", " }");
    type.fields()
        .forEach((name, field) -> fields.add(label(name) + " : " + type(field, usage).source()));
    return fields.toString();
  }
}
