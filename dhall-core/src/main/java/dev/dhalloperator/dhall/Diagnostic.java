package dev.dhalloperator.dhall;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One fault, with its place and what to do about it. Immutable: each {@code with} makes a copy. */
public final class Diagnostic implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A position in a file.
   *
   * @param file the file's path or URL, as the user would write it
   * @param line counted from 1
   * @param column counted from 1, in code points
   */
  public record Place(String file, int line, int column) implements Serializable {
    @Override
    public String toString() {
      return file + ":" + line + ":" + column;
    }
  }

  /**
   * The source text at a fault.
   *
   * @param line one line of source, or the part of a long line around the fault
   * @param start how many terminal cells of the line come before the fault
   * @param length how many terminal cells to underline
   */
  public record Excerpt(String line, int start, int length) implements Serializable {}

  /** How {@link #render(Style...)} departs from short, plain text. */
  public enum Style {
    /** Colours the text with ANSI escapes. */
    COLOR,
    /** Adds the explanation and the whole import chain. */
    EXPLAIN
  }

  private final Reason reason;
  private @Nullable String code;
  private String message;
  private @Nullable Place place;
  private @Nullable Excerpt excerpt;
  private @Nullable String path;

  /** Null where only the text is known: a caller gave that, or an earlier release serialized it. */
  private ValuePath.Step @Nullable [] pathSteps;

  private @Nullable String expected;
  private @Nullable String found;
  private @Nullable String hint;
  private @Nullable String explanation;
  private Place[] importChain = {};
  private boolean retryable;

  private Diagnostic(Reason reason, String message) {
    this.reason = reason;
    this.message = message;
  }

  /** A diagnostic that has only a reason and a one-sentence message. */
  public static Diagnostic of(Reason reason, String message) {
    return new Diagnostic(reason, message);
  }

  /** The kind of fault. */
  public Reason reason() {
    return reason;
  }

  /** The name of the fault that users see: the reason's, unless a narrower one was given. */
  public String code() {
    return code == null ? reason.code() : code;
  }

  /** What is wrong, in a sentence. */
  public String message() {
    return message;
  }

  /** Where the fault starts. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** The source text at the fault; absent when that text is secret. */
  public Optional<Excerpt> excerpt() {
    return Optional.ofNullable(excerpt);
  }

  /** The fields that lead to the fault, as text for people, such as {@code spec.replicas}. */
  public Optional<String> path() {
    return Optional.ofNullable(path);
  }

  /** The same as {@link #path()}, as data. It is {@link ValuePath#ROOT} if there is no path. */
  public ValuePath valuePath() {
    if (pathSteps != null) {
      return ValuePath.ROOT.then(List.of(pathSteps));
    }
    return path == null ? ValuePath.ROOT : ValuePathText.read(path);
  }

  /** What should have been there, in a few words. */
  public Optional<String> expected() {
    return Optional.ofNullable(expected);
  }

  /** What was there, in a few words. */
  public Optional<String> found() {
    return Optional.ofNullable(found);
  }

  /** The likely fix. */
  public Optional<String> hint() {
    return Optional.ofNullable(hint);
  }

  /** The long form of what the rest shortens, such as whole types. */
  public Optional<String> explanation() {
    return Optional.ofNullable(explanation);
  }

  /** The imports that led to the faulty file, innermost first. */
  public List<Place> importChain() {
    return List.of(importChain);
  }

  /** Whether the same input may succeed later. */
  public boolean retryable() {
    return retryable;
  }

  /** A copy with a narrower name than its reason's, for a kind of fault that a caller adds. */
  public Diagnostic withCode(String code) {
    Diagnostic copy = copy();
    copy.code = code;
    return copy;
  }

  /** A copy with another message. */
  public Diagnostic withMessage(String message) {
    Diagnostic copy = copy();
    copy.message = message;
    return copy;
  }

  /** A copy at the given place. */
  public Diagnostic withPlace(Place place, @Nullable Excerpt excerpt) {
    Diagnostic copy = copy();
    copy.place = place;
    copy.excerpt = excerpt;
    return copy;
  }

  /** A copy about the part at the given path; {@link ValuePath#ROOT} means no path. */
  public Diagnostic withPath(ValuePath path) {
    Diagnostic copy = copy();
    copy.path = path.isRoot() ? null : path.toString();
    copy.pathSteps = path.steps().toArray(new ValuePath.Step[0]);
    return copy;
  }

  /**
   * A copy with a path given as text; an empty one means none. It is shown as it is, and {@link
   * #valuePath()} has as many of its steps as can be read. Prefer {@link #withPath(ValuePath)}.
   */
  public Diagnostic withPath(String path) {
    Diagnostic copy = copy();
    copy.path = path.isEmpty() ? null : path;
    copy.pathSteps = null;
    return copy;
  }

  /** A copy that says what was expected. */
  public Diagnostic withExpected(String expected) {
    Diagnostic copy = copy();
    copy.expected = expected;
    return copy;
  }

  /** A copy that says what was found. */
  public Diagnostic withFound(String found) {
    Diagnostic copy = copy();
    copy.found = found;
    return copy;
  }

  /** A copy with the given hint, or with none. */
  public Diagnostic withHint(@Nullable String hint) {
    Diagnostic copy = copy();
    copy.hint = hint;
    return copy;
  }

  /** A copy with the given explanation, or with none. */
  public Diagnostic withExplanation(@Nullable String explanation) {
    Diagnostic copy = copy();
    copy.explanation = explanation;
    return copy;
  }

  /** A copy whose import chain goes one step further out. */
  public Diagnostic importedFrom(Place importer) {
    List<Place> chain = new ArrayList<>(importChain());
    chain.add(importer);
    Diagnostic copy = copy();
    copy.importChain = chain.toArray(new Place[0]);
    return copy;
  }

  /** A copy that says a later try may succeed. */
  public Diagnostic asRetryable() {
    Diagnostic copy = copy();
    copy.retryable = true;
    return copy;
  }

  /** The diagnostic as text for people, without a final line break. */
  public String render(Style... styles) {
    return renderAs(code(), styles);
  }

  /** As {@link #render}, with your own name for the kind of fault in place of the reason's. */
  public String renderAs(String kind, Style... styles) {
    return new DiagnosticText(this, List.of(styles)).render(kind);
  }

  @Override
  public String toString() {
    return render();
  }

  private Diagnostic copy() {
    Diagnostic copy = new Diagnostic(reason, message);
    copy.code = code;
    copy.place = place;
    copy.excerpt = excerpt;
    copy.path = path;
    copy.pathSteps = pathSteps;
    copy.expected = expected;
    copy.found = found;
    copy.hint = hint;
    copy.explanation = explanation;
    copy.importChain = importChain;
    copy.retryable = retryable;
    return copy;
  }
}
