package dev.dhalloperator.dhall.internal.binary;

import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Expr.*;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes expressions in the standard's binary form. */
public final class Encoder {
  private static final int DECIMAL_FRACTION_TAG = 4;
  private static final int REMEMBERED_BYTES = 16 << 20;

  private final CborWriter out;

  /** Whether every bound variable is written as {@code _}, which is alpha-normalization. */
  private final boolean anonymous;

  // A normal form shares its types, so nearly all of a large one is copied from here.
  private final IdentityHashMap<Expr, byte[]> written = new IdentityHashMap<>();
  private int remembered;
  private int depth;

  private Encoder(OutputStream sink, boolean anonymous) {
    this.out = new CborWriter(sink);
    this.anonymous = anonymous;
  }

  public static byte[] encode(Expr expr) {
    return toBytes(expr, false);
  }

  public static byte[] encodeAlphaNormalized(Expr expr) {
    return toBytes(expr, true);
  }

  private static byte[] toBytes(Expr expr, boolean anonymous) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    stream(expr, anonymous, bytes);
    return bytes.toByteArray();
  }

  static void stream(Expr expr, boolean anonymous, OutputStream sink) {
    Encoder encoder = new Encoder(sink, anonymous);
    encoder.write(expr);
    encoder.out.flush();
  }

  private void write(Expr expr) {
    switch (expr) {
      case BuiltinName e -> out.text(e.builtin().spelling());
      case Application e -> application(e);
      case RecordType e -> type(e, BinaryCodes.RECORD_TYPE, e.fields(), this::write);
      case UnionType e ->
          type(e, BinaryCodes.UNION_TYPE, e.alternatives(), type -> writeOrNull(type.orElse(null)));
      case RecordLiteral e -> map(BinaryCodes.RECORD_LITERAL, e.fields(), this::write);
      case TextLiteral e -> text(e);
      case Var e -> variable(e);
      case Constant e -> out.text(e.universe().spelling());
      case Literal e -> scalar(e.scalar());
      case Lambda e -> binder(BinaryCodes.LAMBDA, e.name(), e.domain(), e.body());
      case Pi e -> binder(BinaryCodes.PI, e.name(), e.domain(), e.codomain());
      case Let e -> let(e);
      case Annotation e -> form(BinaryCodes.ANNOTATION, List.of(e.value(), e.type()));
      case If e -> form(BinaryCodes.IF, List.of(e.condition(), e.yes(), e.no()));
      case Binary e -> operator(BinaryCodes.OPERATORS.indexOf(e.operator()), e.left(), e.right());
      case Completion e -> operator(BinaryCodes.COMPLETION_OPERATOR, e.schema(), e.record());
      case EmptyList e -> emptyList(plain(e.type()));
      case ListLiteral e -> afterNull(BinaryCodes.LIST, e.items());
      case Some e -> afterNull(BinaryCodes.SOME, List.of(e.value()));
      case Field e -> labelled(BinaryCodes.FIELD, e.record(), List.of(e.label()));
      case Project e -> labelled(BinaryCodes.PROJECT, e.record(), e.labels());
      case ProjectByType e -> projectByType(e);
      case Merge e -> annotated(BinaryCodes.MERGE, List.of(e.handlers(), e.union()), e.type());
      case ToMap e -> annotated(BinaryCodes.TO_MAP, List.of(e.record()), e.type());
      case ShowConstructor e -> form(BinaryCodes.SHOW_CONSTRUCTOR, List.of(e.union()));
      case Assert e -> form(BinaryCodes.ASSERT, List.of(e.type()));
      case With e -> with(e);
      case Import e -> importOf(e);
      case Embedded e -> write(plain(e));
    }
  }

  private static Expr plain(Expr expr) {
    return expr instanceof Embedded embedded ? plain(embedded.payload().expand()) : expr;
  }

  /** Opens the array of a form that has {@code parts} items after its code. */
  private void open(int code, int parts) {
    out.array(parts + 1);
    out.integer(code);
  }

  private void form(int code, List<Expr> parts) {
    annotated(code, parts, null);
  }

  private void annotated(int code, List<Expr> parts, @Nullable Expr type) {
    open(code, parts.size() + (type == null ? 0 : 1));
    parts.forEach(this::write);
    if (type != null) {
      write(type);
    }
  }

  private void afterNull(int code, List<Expr> parts) {
    open(code, parts.size() + 1);
    out.nil();
    parts.forEach(this::write);
  }

  private void writeOrNull(@Nullable Expr expr) {
    if (expr == null) {
      out.nil();
    } else {
      write(expr);
    }
  }

  private void variable(Var variable) {
    boolean underscore = variable.name().equals("_");
    long index = variable.index();
    if (anonymous) {
      // Every binder now hides a free `_`, and none hides a free variable of another name.
      index =
          variable.isBound() ? variable.slot() : -1L - variable.slot() + (underscore ? depth : 0);
    }
    if (!underscore && !(anonymous && variable.isBound())) {
      out.array(2);
      out.text(variable.name());
    }
    out.integer(index);
  }

  private void application(Application application) {
    List<Expr> parts = new ArrayList<>();
    Expr function = application;
    while (function instanceof Application inner) {
      parts.add(inner.argument());
      function = plain(inner.function());
    }
    parts.add(function);
    form(BinaryCodes.APPLICATION, parts.reversed());
  }

  private void binder(int code, String name, Expr domain, Expr body) {
    boolean named = !anonymous && !name.equals("_");
    open(code, named ? 3 : 2);
    if (named) {
      out.text(name);
    }
    write(domain);
    depth++;
    write(body);
    depth--;
  }

  private void let(Let let) {
    List<Binding> bindings = new ArrayList<>();
    Expr body = let;
    while (body instanceof Let inner) {
      bindings.addAll(inner.bindings());
      body = inner.body();
    }
    open(BinaryCodes.LET, bindings.size() * 3 + 1);
    for (Binding binding : bindings) {
      out.text(anonymous ? "_" : binding.name());
      writeOrNull(binding.type());
      write(binding.value());
      depth++;
    }
    write(body);
    depth -= bindings.size();
  }

  private void operator(int code, Expr left, Expr right) {
    open(BinaryCodes.OPERATOR, 3);
    out.integer(code);
    write(left);
    write(right);
  }

  private void emptyList(Expr type) {
    if (type instanceof Application(_, BuiltinName function, var element)
        && function.builtin() == Builtin.LIST) {
      form(BinaryCodes.LIST, List.of(element));
    } else {
      form(BinaryCodes.EMPTY_LIST, List.of(type));
    }
  }

  private <T> void type(Expr type, int code, Fields<T> fields, Consumer<T> writeValue) {
    byte[] known = written.get(type);
    if (known != null) {
      out.raw(known);
      return;
    }
    long start = out.position();
    map(code, fields, writeValue);
    byte[] bytes = remembered < REMEMBERED_BYTES ? out.since(start) : null;
    if (bytes != null) {
      written.put(type, bytes);
      remembered += bytes.length;
    }
  }

  private <T> void map(int code, Fields<T> fields, Consumer<T> writeValue) {
    open(code, 1);
    out.head(MajorType.MAP, fields.size());
    for (int i = 0; i < fields.size(); i++) {
      out.text(fields.label(i));
      writeValue.accept(fields.value(i));
    }
  }

  private void labelled(int code, Expr record, List<String> labels) {
    open(code, 1 + labels.size());
    write(record);
    labels.forEach(out::text);
  }

  private void projectByType(ProjectByType projection) {
    open(BinaryCodes.PROJECT, 2);
    write(projection.record());
    out.array(1);
    write(projection.type());
  }

  private void text(TextLiteral text) {
    open(BinaryCodes.TEXT, text.chunks().size() * 2 + 1);
    for (Chunk chunk : text.chunks()) {
      out.text(chunk.prefix());
      write(chunk.interpolated());
    }
    out.text(text.suffix());
  }

  private void with(With with) {
    open(BinaryCodes.WITH, 3);
    write(with.record());
    out.array(with.path().size());
    for (Step step : with.path()) {
      if (step instanceof Step.IntoField(var label)) {
        out.text(label);
      } else {
        out.integer(0);
      }
    }
    write(with.value());
  }

  private void scalar(Scalar scalar) {
    switch (scalar) {
      case Scalar.Bool(boolean value) -> out.bool(value);
      case Scalar.Real(double value) -> out.real(value);
      case Scalar.Natural(var value) -> {
        open(BinaryCodes.NATURAL, 1);
        out.integer(value);
      }
      case Scalar.Int(var value) -> {
        open(BinaryCodes.INTEGER, 1);
        out.integer(value);
      }
      case Scalar.Bytes bytes -> {
        open(BinaryCodes.BYTES, 1);
        out.bytes(bytes.toArray());
      }
      case Scalar.Date(var date) -> {
        open(BinaryCodes.DATE, 3);
        out.integer(date.getYear());
        out.integer(date.getMonthValue());
        out.integer(date.getDayOfMonth());
      }
      case Scalar.Time(int hour, int minute, var seconds) -> {
        open(BinaryCodes.TIME, 3);
        out.integer(hour);
        out.integer(minute);
        out.head(MajorType.TAG, DECIMAL_FRACTION_TAG);
        out.array(2);
        out.integer(-seconds.scale());
        out.integer(seconds.unscaledValue());
      }
      case Scalar.TimeZone(boolean positive, int hours, int minutes) -> {
        open(BinaryCodes.TIME_ZONE, 3);
        out.bool(positive);
        out.integer(hours);
        out.integer(minutes);
      }
    }
  }

  private void importOf(Import imported) {
    switch (imported.target()) {
      case ImportTarget.Remote url -> {
        openImport(
            imported, url.https() ? BinaryCodes.HTTPS : BinaryCodes.HTTP, url.path().size() + 3);
        writeOrNull(url.headers());
        out.text(url.authority());
        url.path().forEach(out::text);
        String query = url.query();
        if (query != null) {
          out.text(query);
        } else {
          out.nil();
        }
      }
      case ImportTarget.Local(var anchor, var components) -> {
        openImport(
            imported,
            BinaryCodes.FIRST_ANCHOR + BinaryCodes.ANCHORS.indexOf(anchor),
            components.size());
        components.forEach(out::text);
      }
      case ImportTarget.Environment(var name) -> {
        openImport(imported, BinaryCodes.ENVIRONMENT, 1);
        out.text(name);
      }
      case ImportTarget.Missing _ -> openImport(imported, BinaryCodes.MISSING, 0);
    }
  }

  private void openImport(Import imported, int scheme, int parts) {
    open(BinaryCodes.IMPORT, parts + 3);
    String hash = imported.hash();
    if (hash != null) {
      out.bytes(HexFormat.of().parseHex(BinaryCodes.SHA_256 + hash));
    } else {
      out.nil();
    }
    out.integer(BinaryCodes.MODES.indexOf(imported.mode()));
    out.integer(scheme);
  }
}
