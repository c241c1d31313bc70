package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.internal.eval.Closure;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.imports.ExpressionLoader;
import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shows where two normal forms differ, as lines in the shape of the values. It walks values, not
 * syntax, so the large types that both sides share are never written out.
 */
public final class NormalFormDiff {
  private static final String REMOVED = "- ";
  private static final String ADDED = "+ ";
  private static final List<String> SAME = List.of(DiffSummary.ELLIPSIS);

  /** The parameters around the part being compared. */
  private final List<String> parameters = new ArrayList<>();

  private NormalFormDiff() {}

  /** The difference between two expressions, or nothing if they are equivalent. */
  public static Optional<String> between(Dhall dhall, String left, String right) {
    return LoaderAccess.run(
        dhall,
        loader -> {
          Value before = value(loader, "(first expression)", left);
          Value after = value(loader, "(second expression)", right);
          return Conversion.equivalent(before, after)
              ? Optional.empty()
              : Optional.of(String.join("\n", new NormalFormDiff().of(before, after)));
        });
  }

  private static Value value(ExpressionLoader loader, String name, String source) {
    return loader.load(name, source.getBytes(StandardCharsets.UTF_8)).checked().value();
  }

  private List<String> of(Lazy left, Lazy right) {
    if (Conversion.equivalent(left, right)) {
      return SAME;
    }
    Value other = right.force();
    return switch (left.force()) {
      case Value.RecordLiteral a when other instanceof Value.RecordLiteral b ->
          enclosed("{", ",", "}", entries(a.fields(), b.fields(), " = ", value -> value));
      case Value.RecordType a when other instanceof Value.RecordType b ->
          enclosed("{", ",", "}", entries(a.fields(), b.fields(), " : ", type -> type));
      case Value.UnionType a when other instanceof Value.UnionType b ->
          enclosed(
              "<",
              "|",
              ">",
              entries(a.alternatives(), b.alternatives(), " : ", t -> t.orElse(null)));
      case Value.ListLiteral a when other instanceof Value.ListLiteral b ->
          enclosed("[", ",", "]", items(a.items(), b.items()));
      case Value.Text a
          when other instanceof Value.Text b
              && a.string().contains("\n")
              && b.string().contains("\n") ->
          lines(a.string(), b.string());
      case Value.Some a when other instanceof Value.Some b -> after("Some ", a.value(), b.value());
      case Value.None a when other instanceof Value.None b ->
          after("None ", a.element(), b.element());
      case Value.EmptyList a when other instanceof Value.EmptyList b ->
          after("[] : ", a.type(), b.type());
      case Value.ListType a when other instanceof Value.ListType b ->
          after("List ", a.element(), b.element());
      case Value.OptionalType a when other instanceof Value.OptionalType b ->
          after("Optional ", a.element(), b.element());
      case Value.Alternative a
          when other instanceof Value.Alternative b && a.label().equals(b.label()) ->
          alternative(a, b);
      case Value.Lambda a when other instanceof Value.Lambda b ->
          function("λ", a.name(), a.domain(), b.domain(), a.body(), b.body());
      case Value.Pi a when other instanceof Value.Pi b ->
          function("∀", a.name(), a.domain(), b.domain(), a.codomain(), b.codomain());
      case Value value -> replaced(DiffSummary.lines(value), DiffSummary.lines(other));
    };
  }

  private List<String> after(String prefix, Lazy left, Lazy right) {
    return hang(prefix, of(left, right));
  }

  private List<String> alternative(Value.Alternative left, Value.Alternative right) {
    List<String> lines = new ArrayList<>(of(left.type(), right.type()));
    String constructor = lines.removeLast() + "." + Tokens.selector(left.label());
    Lazy before = left.payload();
    Lazy after = right.payload();
    lines.addAll(
        before == null || after == null
            ? List.of(constructor)
            : after(constructor + " ", before, after));
    return lines;
  }

  private List<String> function(
      String symbol, String name, Lazy leftDomain, Lazy rightDomain, Closure left, Closure right) {
    // Underscores keep apart parameters of one name, which the two sides may number differently.
    String unique = name;
    while (parameters.contains(unique)) {
      unique += "_";
    }
    String head = symbol + "(" + Tokens.variable(unique) + " : ";
    List<String> lines = new ArrayList<>(after(head, leftDomain, rightDomain));
    lines.add(lines.removeLast() + ") →");
    Value.Variable argument = new Value.Variable(unique, leftDomain);
    parameters.add(unique);
    lines.addAll(after("  ", left.apply(argument), right.apply(argument)));
    parameters.removeLast();
    return lines;
  }

  private <T> List<List<String>> entries(
      Fields<T> left, Fields<T> right, String sign, Function<T, @Nullable Lazy> content) {
    SortedSet<String> labels = new TreeSet<>(left.labels());
    labels.addAll(right.labels());
    List<List<String>> entries = new ArrayList<>();
    for (String label : labels) {
      T inLeft = left.get(label);
      T inRight = right.get(label);
      Lazy before = inLeft == null ? null : content.apply(inLeft);
      Lazy after = inRight == null ? null : content.apply(inRight);
      String name = Tokens.field(label);
      if (before != null && after != null) {
        if (!Conversion.equivalent(before, after)) {
          entries.add(hang(name + sign, of(before, after)));
        }
      } else if (inLeft == null || inRight == null || before != null || after != null) {
        entries.add(
            replaced(
                inLeft == null ? List.of() : entry(name, sign, before),
                inRight == null ? List.of() : entry(name, sign, after)));
      }
    }
    if (entries.size() < labels.size()) {
      entries.add(SAME);
    }
    return entries;
  }

  private static List<String> entry(String name, String sign, @Nullable Lazy content) {
    return content == null ? List.of(name) : hang(name + sign, DiffSummary.lines(content.force()));
  }

  /** Within a run of changes, items are compared in pairs for as long as both sides have one. */
  private List<List<String>> items(List<Lazy> left, List<Lazy> right) {
    List<List<String>> items = new ArrayList<>();
    for (ListAlignment.Run<Lazy> run : ListAlignment.of(left, right, Conversion::equivalent)) {
      int paired = Math.min(run.removed().size(), run.added().size());
      for (int i = 0; i < paired; i++) {
        items.add(of(run.removed().get(i), run.added().get(i)));
      }
      for (Lazy item : run.removed().subList(paired, run.removed().size())) {
        items.add(hang(REMOVED, DiffSummary.lines(item.force())));
      }
      for (Lazy item : run.added().subList(paired, run.added().size())) {
        items.add(hang(ADDED, DiffSummary.lines(item.force())));
      }
      if (run.isUnchanged()) {
        items.add(SAME);
      }
    }
    return items;
  }

  private static List<String> lines(String left, String right) {
    List<String> lines = new ArrayList<>(List.of("''"));
    for (ListAlignment.Run<String> run :
        ListAlignment.of(split(left), split(right), String::equals)) {
      run.removed().forEach(line -> lines.add(REMOVED + Tokens.text(line)));
      run.added().forEach(line -> lines.add(ADDED + Tokens.text(line)));
      if (run.isUnchanged()) {
        lines.add("  " + DiffSummary.ELLIPSIS);
      }
    }
    lines.add("''");
    return lines;
  }

  private static List<String> split(String text) {
    return List.of(text.split("\n", -1));
  }

  private static List<String> replaced(List<String> before, List<String> after) {
    List<String> lines = hang(REMOVED, before);
    lines.addAll(hang(ADDED, after));
    return lines;
  }

  private static List<String> enclosed(
      String opener, String separator, String closer, List<List<String>> items) {
    List<String> lines = new ArrayList<>();
    for (List<String> item : items) {
      lines.addAll(hang((lines.isEmpty() ? opener : separator) + " ", item));
    }
    lines.add(closer);
    return lines;
  }

  /** Puts the prefix before the first line, and lines the others up under that line. */
  private static List<String> hang(String prefix, List<String> block) {
    List<String> lines = new ArrayList<>();
    for (String line : block) {
      lines.add((lines.isEmpty() ? prefix : " ".repeat(prefix.length())) + line);
    }
    return lines;
  }
}
