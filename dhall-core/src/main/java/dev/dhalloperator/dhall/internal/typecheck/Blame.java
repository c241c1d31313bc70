package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.eval.Value.RecordType;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.typecheck.TypeFailure.Finding;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a mismatch of two types to the smallest expressions that cause it, by walking down both
 * types and the syntax together. It runs only after a failure, so the rules pay nothing for it.
 */
final class Blame {
  /**
   * An expression on the way down.
   *
   * @param exact whether it has the type in question itself, rather than holding something that has
   */
  private record Site(Context context, Expr expr, boolean exact) {
    Site into(@Nullable Expr part) {
      return exact && part != null ? new Site(context, part, true) : new Site(context, expr, false);
    }
  }

  private final List<Finding> findings = new ArrayList<>();
  private ValuePath path = ValuePath.ROOT;

  private Blame() {}

  static TypeFailure mismatch(Context context, Expr expr, Role role, Value expected, Value found) {
    return from(new Site(context, expr, true), role, expected, found);
  }

  static TypeFailure completion(
      Context context, Expr.Completion completion, RecordType expected, RecordType found) {
    Blame blame = new Blame();
    Site given = opened(new Site(context, completion.record(), true));
    blame.fields(given, Role.FIELD, expected, found, completion.schema().span());
    return new TypeFailure(blame.findings);
  }

  static TypeFailure update(Context context, Expr.With with, int steps, Value old, Value changed) {
    return mismatch(context, FieldSites.afterSteps(with, steps), Role.UPDATE, old, changed);
  }

  static TypeFailure handlerResult(
      Context context, Expr record, String label, boolean isFunction, Value expected, Value found) {
    Site handler = new Site(context, record, true).into(FieldSites.field(record, label));
    return from(isFunction ? body(handler) : handler, Role.HANDLER_RESULT, expected, found);
  }

  private static TypeFailure from(Site site, Role role, Value expected, Value found) {
    Blame blame = new Blame();
    blame.descend(site, role, expected, found);
    return new TypeFailure(blame.findings);
  }

  private void descend(Site site, Role role, Value expected, Value found) {
    Site open = opened(site);
    if (expected instanceof RecordType wanted
        && found instanceof RecordType given
        && isWorthOpening(role, wanted, given)) {
      fields(open, role, wanted, given, Span.NONE);
    } else if (expected instanceof Value.OptionalType(var wanted)
        && found instanceof Value.OptionalType(var given)
        && (payload(open.expr()) != null || bothHaveParts(wanted, given))) {
      descend(open.into(payload(open.expr())), role, wanted, given);
    } else if (expected instanceof Value.ListType(var wanted)
        && found instanceof Value.ListType(var given)
        && (open.expr() instanceof Expr.ListLiteral || bothHaveParts(wanted, given))) {
      items(open, role, wanted, given);
    } else if (expected instanceof Value.Pi wanted
        && found instanceof Value.Pi given
        && open.exact()
        && open.expr() instanceof Expr.Lambda lambda) {
      function(open, lambda, role, wanted, given);
    } else {
      leaf(site.expr() instanceof Expr.Let ? open : site, role, expected, found);
    }
  }

  private void leaf(Site site, Role role, Value expected, Value found) {
    Expr expr = site.expr();
    add(
        site,
        new TypeFault.Mismatch(expr.span(), site.exact() ? expr : null, role, expected, found));
  }

  /** A value of a declared type was meant to have that type, so the whole of it is the fault. */
  private static boolean isWorthOpening(Role role, RecordType expected, RecordType found) {
    boolean twoKinds =
        role == Role.LIST_ITEM && MismatchHints.isObject(expected) && MismatchHints.isObject(found);
    return found.memo().origin().isEmpty() && !twoKinds;
  }

  private static boolean bothHaveParts(Value expected, Value found) {
    return expected.getClass() == found.getClass()
        && (found instanceof RecordType || found instanceof Value.ListType);
  }

  private static @Nullable Expr payload(Expr optional) {
    return switch (optional) {
      case Expr.Some some -> some.value();
      case Expr.With with when with.path().getFirst() instanceof Expr.Step.IntoOptional ->
          FieldSites.afterSteps(with, 1);
      default -> null;
    };
  }

  private void items(Site list, Role role, Value expected, Value found) {
    Value wanted = Types.mapValue(new Value.ListType(expected));
    Value given = Types.mapValue(new Value.ListType(found));
    if (list.exact()
        && list.expr() instanceof Expr.ToMap toMap
        && wanted != null
        && given != null
        && toMap.record() instanceof Expr.RecordLiteral literal
        && !literal.fields().isEmpty()) {
      String label = FieldSites.firstLabel(literal, literal.fields());
      within(path.field(label), list.into(literal.fields().get(label)), role, wanted, given);
    } else {
      Expr first = list.expr() instanceof Expr.ListLiteral(_, var items) ? items.getFirst() : null;
      ValuePath item = first == null ? path.then(new ValuePath.EveryItem()) : path.item(0);
      within(item, list.into(first), role, expected, found);
    }
  }

  private void function(Site site, Expr.Lambda lambda, Role role, Value.Pi wanted, Value.Pi given) {
    if (!Conversion.equivalent(wanted.domain(), given.domain())) {
      Site parameter = new Site(site.context(), lambda.domain(), false);
      leaf(parameter, Role.PARAMETER, wanted.domain(), given.domain());
      return;
    }
    Value.Variable parameter = new Value.Variable(lambda.name(), given.domain());
    descend(
        new Site(site.context().assume(parameter), lambda.body(), true),
        role,
        wanted.codomain().apply(parameter),
        given.codomain().apply(parameter));
  }

  private void fields(Site record, Role role, RecordType expected, RecordType found, Span schema) {
    List<String> missing = new ArrayList<>(expected.fields().labels());
    missing.removeIf(found.fields()::has);
    for (int i = 0; i < found.fields().size() && !isFull(); i++) {
      String label = found.fields().label(i);
      Value given = found.fields().value(i);
      Value wanted = expected.fields().get(label);
      if (wanted == null) {
        // A misspelt field is one fault, not an unknown field and a missing one.
        NameGuesser.nearest(label, missing).ifPresent(missing::remove);
        Span at =
            record.exact() ? FieldSites.labelSpan(record.expr(), label) : record.expr().span();
        add(record, path.field(label), new TypeFault.UnknownField(at, label, expected, schema));
      } else if (!Conversion.equivalent(wanted, given)) {
        Role inner = role == Role.MAP_VALUE || role == Role.UPDATE ? role : Role.FIELD;
        within(
            path.field(label),
            record.into(FieldSites.field(record.expr(), label)),
            inner,
            wanted,
            given);
      }
    }
    if (!missing.isEmpty()) {
      add(record, new TypeFault.MissingFields(record.expr().span(), missing, expected, schema));
    }
  }

  private void within(ValuePath part, Site site, Role role, Value expected, Value found) {
    ValuePath whole = path;
    path = part;
    descend(site, role, expected, found);
    path = whole;
  }

  private boolean isFull() {
    return findings.size() >= TypeFailure.MOST_FINDINGS;
  }

  private void add(Site site, TypeFault fault) {
    add(site, path, fault);
  }

  private void add(Site site, ValuePath at, TypeFault fault) {
    findings.add(new Finding(site.context(), fault, at, false));
  }

  /** Looks through {@code let}s, and through names for values that are written in this file. */
  private static Site opened(Site site) {
    if (site.exact() && site.expr() instanceof Expr.Let(_, var bindings, var body)) {
      Context context = site.context();
      for (Expr.Binding binding : bindings) {
        context =
            context.define(
                binding.name(), Inference.infer(context, binding.value()), binding.value());
      }
      return opened(new Site(context, body, true));
    }
    Context.Binder binder =
        site.exact() && site.expr() instanceof Expr.Var name ? site.context().find(name) : null;
    if (binder == null || binder.definition() == null) {
      return site;
    }
    Expr definition = binder.definition();
    boolean sealed = definition instanceof Expr.Embedded || definition instanceof Expr.Completion;
    return sealed ? site : opened(new Site(binder.outer(), definition, true));
  }

  private static Site body(Site function) {
    if (!(function.exact() && function.expr() instanceof Expr.Lambda lambda)) {
      return function.into(null);
    }
    Context context = function.context();
    Value.Variable parameter = new Value.Variable(lambda.name(), context.delay(lambda.domain()));
    return new Site(context.assume(parameter), lambda.body(), true);
  }
}
