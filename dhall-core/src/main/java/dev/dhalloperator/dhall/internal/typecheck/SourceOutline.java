package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Environment;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The syntax behind a value. Values carry no spans, so a fault that is found in one is placed by
 * following its path through the syntax, as far as that can be done without evaluating.
 *
 * @param files the syntax of the local imports, by the identity of what embeds them
 */
public record SourceOutline(Expr root, Map<Expr.Payload, Expr> files) {
  /** Functions can call one another for longer than a better place is worth. */
  private static final int MOST_JUMPS = 1_000;

  /** An expression, what its variables stand for, and the imports around it. */
  private record Site(Expr expr, Environment<Site> scope, List<Expr> importers) {
    Site at(Expr inner) {
      return new Site(inner, scope, importers);
    }

    Site binding(Site value) {
      return new Site(expr, scope.bind(value), importers);
    }
  }

  /** Places a diagnostic at the expression that comes nearest to its path. */
  public Diagnostic locate(Diagnostic diagnostic) {
    var walk = new Walk();
    Site site = walk.follow(diagnostic.valuePath());
    Diagnostic located = site.expr.span().locate(diagnostic);
    if (walk.loss != null) {
      site = walk.loss.site;
      located = walk.loss.explain(diagnostic);
    }
    for (Expr importer : site.importers.reversed()) {
      located = located.importedFrom(importer.span().place());
    }
    return located;
  }

  /** A {@code //} that has replaced a record, and with it a field that only the old one had. */
  private record Loss(Site site, Expr.Binary merge, String record, String field) {
    Diagnostic explain(Diagnostic diagnostic) {
      String update =
          new WithSuggestion(null, null, List.of(record)::equals).inPlaceOf(merge, null, record);
      String hint =
          "this `//` replaces all of %s, so its %s is lost. To change some of its fields, write `%s`"
              .formatted(TypeSummary.code(record), TypeSummary.code(field), update);
      return WithSuggestion.operatorOf(merge)
          .orElse(merge.span())
          .locate(diagnostic)
          .withHint(hint + diagnostic.hint().map(own -> "\n" + own).orElse(""));
    }
  }

  private final class Walk {
    private int jumps;
    private @Nullable Loss loss;

    Site follow(ValuePath path) {
      Site site = new Site(root, new Environment<>(), List.of());
      List<ValuePath.Step> steps = path.steps();
      for (int index = 0; index < steps.size(); index++) {
        Site whole = opened(site);
        if (index == steps.size() - 2
            && steps.get(index) instanceof ValuePath.Field(String record)
            && steps.getLast() instanceof ValuePath.Field(String field)) {
          loss = lossIn(whole, record, field);
        }
        Expr part = partOf(whole.expr, steps.get(index));
        if (part == null) {
          break;
        }
        site = whole.at(part);
      }
      // A record is best shown where it is written; a function or a type, where it is used.
      Site written = opened(site);
      boolean isRecord =
          written.expr instanceof Expr.RecordLiteral || written.expr instanceof Expr.Completion;
      return isRecord ? written : withoutLets(site);
    }

    private static @Nullable Expr partOf(Expr whole, ValuePath.Step step) {
      return switch (step) {
        case ValuePath.Field(String name) -> FieldSites.field(whole, name);
        case ValuePath.Item(int index) ->
            whole instanceof Expr.ListLiteral list && index < list.items().size()
                ? list.items().get(index)
                : null;
        case ValuePath.EveryItem _ -> null;
      };
    }

    private @Nullable Loss lossIn(Site site, String record, String field) {
      if (!(site.expr instanceof Expr.Binary merge) || merge.operator() != Operator.PREFER) {
        return null;
      }
      Site left = opened(site.at(merge.left()));
      Site right = opened(site.at(merge.right()));
      if (lacks(right, record)) {
        return lossIn(left, record, field);
      }
      Site given = fieldOf(right, record);
      Site old = fieldOf(left, record);
      boolean wasThere = !lacks(left, record) && (old == null || !lacks(old, field));
      return given != null && lacks(given, field) && wasThere
          ? new Loss(site, merge, record, field)
          : null;
    }

    private @Nullable Site fieldOf(Site record, String label) {
      Expr value = FieldSites.field(record.expr, label);
      return value == null ? null : opened(record.at(value));
    }

    /** Whether a record is written out, and without this field. */
    private static boolean lacks(Site record, String label) {
      Expr fields =
          record.expr instanceof Expr.Completion completion ? completion.record() : record.expr;
      return fields instanceof Expr.RecordLiteral literal && !literal.fields().has(label);
    }

    private static Site withoutLets(Site site) {
      return site.expr instanceof Expr.Let let ? withoutLets(site.at(let.body())) : site;
    }

    /** The expression that this one stands for, behind any names, imports and calls. */
    private Site opened(Site site) {
      Site inner = ++jumps > MOST_JUMPS ? null : inside(site);
      return inner == null ? site : opened(inner);
    }

    private @Nullable Site inside(Site site) {
      return switch (site.expr) {
        case Expr.Annotation annotation -> site.at(annotation.value());
        case Expr.Some some -> site.at(some.value());
        case Expr.ToMap map -> site.at(map.record());
        case Expr.Var variable when variable.isBound() -> site.scope.get(variable.slot());
        case Expr.Let let -> {
          Site body = site;
          for (Expr.Binding binding : let.bindings()) {
            body = body.binding(body.at(binding.value()));
          }
          yield body.at(let.body());
        }
        case Expr.Application call -> {
          Site function = opened(site.at(call.function()));
          yield function.expr instanceof Expr.Lambda lambda
              ? function.binding(site.at(call.argument())).at(lambda.body())
              : null;
        }
        case Expr.Field field -> {
          Site record = opened(site.at(field.record()));
          Expr value = FieldSites.field(record.expr, field.label());
          yield value == null ? null : record.at(value);
        }
        case Expr.Embedded embedded -> imported(embedded, site);
        default -> null;
      };
    }

    private @Nullable Site imported(Expr.Embedded embedded, Site site) {
      Expr file = files.get(embedded.payload());
      if (file == null) {
        return null;
      }
      List<Expr> importers = new ArrayList<>(site.importers);
      importers.add(embedded);
      return new Site(file, new Environment<>(), importers);
    }
  }
}
