package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.PreludeJson;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The names by which the user can refer to record and union types, such as {@code k8s.Pod.Type},
 * and to the Prelude's type of JSON.
 */
final class TypeNames {
  private static final int DEEPEST = 4;
  private static final int MOST = 20_000;
  private static final int LONGEST = 70;

  /**
   * One way to write a type.
   *
   * @param root the variable that it starts with
   * @param selection what follows the variable, such as {@code .Pod.Type}
   */
  record Name(Context.Binder root, String selection, Value type) {
    String text() {
      return root.name() + selection;
    }

    /** The name of the schema whose {@code Type} this is, if it is one. */
    Optional<String> schema() {
      return selection.endsWith(".Type")
          ? Optional.of(text().substring(0, text().length() - ".Type".length()))
          : Optional.empty();
    }

    /** The label that says most about the type. */
    String title() {
      String text = schema().orElse(text());
      return text.substring(text.lastIndexOf('.') + 1);
    }
  }

  private final List<Name> names = new ArrayList<>();
  private final Comparator<Name> preference;
  private int visited;

  /**
   * Collects the names in scope.
   *
   * @param written the source at the fault
   * @param topic the field at fault. Bindings give many names to one shape, so these two choose.
   */
  TypeNames(Context context, String written, String topic) {
    Set<String> hidden = new HashSet<>();
    for (Context.Binder binder : context.binders().entries()) {
      if (hidden.add(binder.name()) && binder.definition() != null) {
        collect(binder, "", binder.type(), binder.value(), 0);
      }
    }
    preference =
        Comparator.comparing((Name name) -> !written.startsWith(name.schema().orElse(name.text())))
            .thenComparing(name -> !name.selection().isEmpty())
            .thenComparingInt(name -> NameGuesser.distance(topic, name.title()));
  }

  Optional<Name> of(Value type) {
    return names.stream().filter(name -> Conversion.equivalent(name.type(), type)).min(preference);
  }

  /** Forces only what holds types, so that naming never runs the user's program. */
  private void collect(Context.Binder root, String selection, Value type, Lazy value, int depth) {
    if (++visited > MOST || root.name().length() + selection.length() > LONGEST) {
      return;
    }
    if (type instanceof Value.Constant) {
      Value named = value.force();
      if (named instanceof Value.RecordType
          || named instanceof Value.UnionType
          || PreludeJson.isType(named)) {
        names.add(new Name(root, selection, named));
      }
    } else if (depth < DEEPEST
        && type instanceof Value.RecordType(var types, _)
        && Universes.of(type) != Universe.TYPE
        && value.force() instanceof Value.RecordLiteral(var values)) {
      for (int i = 0; i < types.size(); i++) {
        collect(root, selection + "." + types.label(i), types.value(i), values.value(i), depth + 1);
      }
    }
  }
}
