package dev.dhalloperator.dhall.internal.trace;

import dev.dhalloperator.dhall.Origin;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Opaque;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.export.JsonParts;
import dev.dhalloperator.dhall.internal.imports.OwnSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.trace.Pieces.Piece;
import dev.dhalloperator.dhall.internal.trace.Trails.Label;
import dev.dhalloperator.dhall.internal.trace.Trails.Trail;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation with probes, on one thread and inside {@code Budget.run}. It evaluates only what
 * the paths lead through, and any number of paths share that work.
 */
public final class Tracer {
  private final Trails trails = new Trails();
  private final IdentityHashMap<Expr.Payload, Map<ImportTarget, Lazy>> files =
      new IdentityHashMap<>();
  private final IdentityHashMap<Span, Origin.Site> sites = new IdentityHashMap<>();
  private final Lazy root;

  public Tracer(OwnSource source) {
    root = probed(source);
  }

  /** The origin of the part at a path of the value's JSON. */
  public Optional<Origin> originOf(ValuePath path) {
    Reached reached = reach(root, null);
    Span key = null;
    for (ValuePath.Step step : path.steps()) {
      JsonParts.Part part = JsonParts.at(reached.value, step);
      Reached next = part == null ? null : reach(part.value(), reached.nearest);
      if (part == null || next == null || next.value instanceof Value.None) {
        return origin(reached.span(), null, List.of());
      }
      key = keyOf(part, step);
      reached = next;
    }
    Trail nearest = reached.nearest;
    List<Piece> pieces =
        nearest == null ? List.of() : new Pieces(trails).of(reached.value, nearest.making());
    // A conversion, such as Natural/show, leaves the value as the user wrote it.
    if (pieces.size() == 1 && pieces.getFirst().text().equals(Pieces.textOf(reached.value))) {
      return origin(pieces.getFirst().span(), key, List.of());
    }
    return origin(reached.span(), key, reached.value instanceof Value.Text ? pieces : List.of());
  }

  /** A value without what JSON leaves out, and the last trail on the way to it. */
  private record Reached(Value value, @Nullable Trail nearest) {
    @Nullable Span span() {
      return nearest == null ? null : nearest.span();
    }
  }

  private Reached reach(Lazy lazy, @Nullable Trail above) {
    Value value = lazy.force();
    Trail own = trails.of(value);
    Trail nearest = own == null ? above : own;
    Lazy inner = JsonParts.unwrapped(value);
    return inner == null ? new Reached(value, nearest) : reach(inner, nearest);
  }

  /** Where a map's key is written, or else the label of a field of that name. */
  private @Nullable Span keyOf(JsonParts.Part part, ValuePath.Step step) {
    Lazy key = part.key();
    Trail written = key == null ? null : trails.of(key.force());
    if (written != null) {
      return written.span();
    }
    Label label =
        step instanceof ValuePath.Field(String name)
            ? trails.labelOf(part.value().force(), name)
            : null;
    return label == null ? null : label.span();
  }

  private Optional<Origin> origin(@Nullable Span value, @Nullable Span key, List<Piece> pieces) {
    if (value == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Origin(
            site(value),
            site(key == null ? value : key),
            pieces.stream()
                .map(each -> new Origin.Piece(each.text(), site(each.span())))
                .toList()));
  }

  private Origin.Site site(Span span) {
    return sites.computeIfAbsent(span, Span::site);
  }

  private Lazy probed(OwnSource source) {
    var probes = new Probes(trails, embedded -> imported(source, embedded));
    return Evaluator.delay(Evaluator.EMPTY, probes.into(source.syntax()));
  }

  /** Each of the user's files is evaluated once. Any other import keeps the value that it has. */
  private Lazy imported(OwnSource importer, Expr.Embedded embedded) {
    Lazy plain = ((Opaque) embedded.payload()).lazyValue();
    ImportTarget.Local file = importer.fileOf(embedded);
    if (file == null) {
      return plain;
    }
    return files
        .computeIfAbsent(embedded.payload(), _ -> new HashMap<>())
        .computeIfAbsent(file, _ -> importer.open(embedded, file).map(this::probed).orElse(plain));
  }
}
