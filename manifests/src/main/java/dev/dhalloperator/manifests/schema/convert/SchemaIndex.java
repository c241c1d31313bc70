package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallType;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The schemas of a package: one from {@code dhallctl schemas}, or dhall-kubernetes.
 *
 * <p>Dhall's types are structural, so any name of an equal type is right. The choice between them
 * is only about how the result reads.
 */
final class SchemaIndex implements TypeVocabulary {
  static final String VARIABLE = "k8s";

  private static final List<String> COMMON_MODULES = List.of("v1", "meta.k8s.io/v1");
  private static final Set<String> JSON_CONSTRUCTORS =
      Set.of("Type", "array", "bool", "double", "integer", "null", "object", "string");
  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|[^A-Za-z0-9]");
  private static final Pattern PLURAL = Pattern.compile("s$");

  private final DhallValue root;
  private final Scope shortNames;
  private final Map<String, Scope> modules = new HashMap<>();

  SchemaIndex(DhallValue root) {
    this.root = root;
    this.shortNames = new Scope(root, VARIABLE);
    if (shortNames.labels.isEmpty()) {
      throw new DhallException(
          Diagnostic.of(Reason.TYPE_ERROR, "the schemas are not a record")
              .withHint("Name the package.dhall that `dhallctl schemas` wrote."));
    }
  }

  /** The schema of a kind at one version. */
  Optional<NamedType> kind(String apiVersion, String kind) {
    // A type's name is its kind's letters and digits, capitalised, and numbered if it was taken.
    var spellings = Pattern.compile("(?i)" + Pattern.quote(kind.replace("-", "")) + "[0-9]*");
    return Stream.concat(Stream.of(shortNames), module(apiVersion).stream())
        .flatMap(
            scope ->
                scope.labels.stream()
                    .filter(spellings.asMatchPredicate())
                    .flatMap(name -> scope.named(name).stream()))
        .filter(schema -> schema.describes(apiVersion, kind))
        .findFirst();
  }

  @Override
  public Optional<NamedType> find(DhallType type, Usage usage) {
    var nearby =
        Stream.concat(Stream.of(usage.apiVersion()), COMMON_MODULES.stream())
            .flatMap(name -> module(name).stream());
    return best(nearby, type, usage)
        .or(() -> best(Stream.of(shortNames), type, usage))
        .or(() -> best(allModules(), type, usage))
        .map(
            found ->
                shortNames
                    .named(found.name())
                    .filter(same -> same.type().equals(type))
                    .orElse(found));
  }

  @Override
  public Optional<String> jsonConstructors() {
    boolean present =
        shortNames.labels.contains("JSON")
            && NamedType.fieldsOf(root.field("JSON").type()).containsAll(JSON_CONSTRUCTORS);
    return present ? Optional.of(VARIABLE + ".JSON") : Optional.empty();
  }

  private Stream<Scope> allModules() {
    return shortNames.labels.stream()
        .filter(name -> name.contains("/"))
        .flatMap(name -> module(name).stream());
  }

  private Optional<Scope> module(String apiVersion) {
    if (!shortNames.labels.contains(apiVersion)) {
      return Optional.empty();
    }
    return Optional.of(
        modules.computeIfAbsent(
            apiVersion, name -> new Scope(root.field(name), VARIABLE + "." + label(name))));
  }

  private static Optional<NamedType> best(Stream<Scope> scopes, DhallType type, Usage usage) {
    var parent = words(usage.parent());
    var field = words(usage.field());
    return scopes
        .flatMap(scope -> scope.withLabelsOf(type).stream())
        .sorted(Comparator.comparingInt(named -> -likeness(words(named.name()), parent, field)))
        .filter(named -> named.type().equals(type))
        .findFirst();
  }

  /** So {@code secretKeyRef} gets SecretKeySelector, although ConfigMapKeySelector equals it. */
  private static int likeness(List<String> name, List<String> parent, List<String> field) {
    if (name.equals(Stream.concat(parent.stream(), field.stream()).toList())) {
      return Integer.MAX_VALUE;
    }
    return name.stream()
        .distinct()
        .mapToInt(word -> field.contains(word) ? 4 : parent.contains(word) ? 0 : -1)
        .sum();
  }

  private static List<String> words(String name) {
    return WORD_START
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> PLURAL.matcher(word.toLowerCase(Locale.ROOT)).replaceFirst(""))
        .toList();
  }

  /** One record of the package, read as far as it is asked about. */
  private static final class Scope {
    private final DhallValue value;
    private final String source;
    private final Set<String> labels;
    private final Map<String, Optional<NamedType>> byName = new HashMap<>();
    private final Map<Integer, List<NamedType>> byHash = new HashMap<>();

    Scope(DhallValue value, String source) {
      this.value = value;
      this.source = source;
      this.labels = NamedType.fieldsOf(value.type());
    }

    Optional<NamedType> named(String name) {
      return labels.contains(name)
          ? byName.computeIfAbsent(name, _ -> NamedType.of(value, source, name))
          : Optional.empty();
    }

    List<NamedType> withLabelsOf(DhallType type) {
      if (byHash.isEmpty()) {
        for (var named : labels.stream().flatMap(name -> named(name).stream()).toList()) {
          byHash.computeIfAbsent(named.type().hashCode(), _ -> new ArrayList<>()).add(named);
        }
      }
      return byHash.getOrDefault(type.hashCode(), List.of());
    }
  }
}
