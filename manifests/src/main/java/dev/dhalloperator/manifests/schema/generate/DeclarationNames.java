package dev.dhalloperator.manifests.schema.generate;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives each declaration a name that is unique in its module. */
public final class DeclarationNames {
  /** What each module, and the package, declares besides the generated types. */
  static final Set<String> RESERVED = Set.of("JSON", "NatOrString", "IntOrString");

  private final Map<String, Set<String>> takenByModule = new HashMap<>();
  private final Map<String, String> byDefinition = new HashMap<>();

  /** For a package that has no definitions. */
  public DeclarationNames() {
    this(List.of());
  }

  /** Definitions choose first, and kinds first of all, so no part displaces a name from the API. */
  DeclarationNames(Collection<RecordCatalog.Entry> entries) {
    entries.stream()
        .sorted(Comparator.comparing(entry -> entry.definition().kind().isEmpty()))
        .forEachOrdered(
            entry ->
                byDefinition.put(
                    entry.definition().name(), claim(entry.module(), entry.shape().name())));
  }

  String of(RecordCatalog.Entry entry) {
    return Objects.requireNonNull(byDefinition.get(entry.definition().name()));
  }

  /** Takes the wanted name, with a number after it if the module has that name already. */
  public String claim(String module, String wanted) {
    var taken = takenByModule.computeIfAbsent(module, _ -> new HashSet<>(RESERVED));
    var name = wanted;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }
}
