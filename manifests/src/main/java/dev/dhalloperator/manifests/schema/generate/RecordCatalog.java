package dev.dhalloperator.manifests.schema.generate;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Every record of the package, the module that it belongs to, and what it may refer to. */
final class RecordCatalog {
  private static final Set<String> RESERVED_MODULES = Set.of("package", "json");

  /**
   * A definition that is declared as a record.
   *
   * @param module an apiVersion, or else the OpenAPI package's name
   */
  record Entry(SchemaDefinitions.Definition definition, String module, SchemaShape.Fields shape) {
    /** Whether it is a kind that can be applied, which a list is not. */
    boolean isObject() {
      var metadata = shape.fields().get("metadata");
      return definition.kind().isPresent() && metadata != null && metadata.required();
    }
  }

  private final SortedMap<String, Entry> entries = new TreeMap<>();
  private final Map<String, Set<String>> references = new HashMap<>();
  private final Map<String, Set<String>> moduleReferences = new HashMap<>();
  private final Set<String> embedded = new HashSet<>();

  RecordCatalog(
      SortedMap<String, SchemaDefinitions.Definition> definitions, SchemaShapeReader reader) {
    var modules = new HashMap<>(Map.of(SchemaDefinitions.META_PACKAGE, "meta.k8s.io/v1"));
    for (var definition : definitions.values()) {
      definition
          .kind()
          .ifPresent(kind -> modules.putIfAbsent(definition.packageName(), kind.apiVersion()));
    }
    for (var definition : definitions.values()) {
      if (SchemaShapeReader.isRecord(definition)) {
        var module = moduleOf(definition, modules);
        entries.put(definition.name(), new Entry(definition, module, reader.record(definition)));
      }
    }
    entries.forEach((name, entry) -> addReferences(name, entry, entry.shape()));
  }

  private static String moduleOf(
      SchemaDefinitions.Definition definition, Map<String, String> modules) {
    var packageName = definition.packageName();
    var module = modules.get(packageName);
    if (definition.kind().isPresent() && !packageName.equals(SchemaDefinitions.META_PACKAGE)) {
      module = definition.kind().get().apiVersion();
    }
    if (module == null) {
      module = packageName.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]|^\\.", "_");
    }
    return module.isEmpty() || RESERVED_MODULES.contains(module) ? "types" : module;
  }

  private void addReferences(String name, Entry entry, SchemaShape shape) {
    switch (shape) {
      case SchemaShape.Basic _, SchemaShape.Enumeration _ -> {}
      case SchemaShape.ListOf(var element) -> addReferences(name, entry, element);
      case SchemaShape.MapOf(var value) -> addReferences(name, entry, value);
      case SchemaShape.Fields record ->
          record.fields().values().forEach(field -> addReferences(name, entry, field.shape()));
      case SchemaShape.Reference(var target) -> {
        references.computeIfAbsent(name, _ -> new HashSet<>()).add(target);
        moduleReferences
            .computeIfAbsent(entry.module(), _ -> new HashSet<>())
            .add(get(target).module());
        if (!entry.shape().name().equals(get(target).shape().name() + "List")) {
          embedded.add(target);
        }
      }
    }
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  Entry get(String definition) {
    return Objects.requireNonNull(entries.get(definition), definition);
  }

  /** Whether a kind is also used as a part of another, as a claim is in a StatefulSet. */
  boolean isEmbedded(Entry entry) {
    return embedded.contains(entry.definition().name());
  }

  /** Whether a reference is on a cycle of types or of files. Dhall allows neither. */
  boolean isRecursive(Entry from, Entry to) {
    return from.module().equals(to.module())
        ? reaches(references, to.definition().name(), from.definition().name())
        : reaches(moduleReferences, to.module(), from.module());
  }

  private static boolean reaches(Map<String, Set<String>> edges, String start, String goal) {
    var seen = new HashSet<>(Set.of(start));
    var pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (var next : edges.getOrDefault(pending.remove(), Set.of())) {
        if (seen.add(next)) {
          pending.add(next);
        }
      }
    }
    return seen.contains(goal);
  }
}
