package dev.dhalloperator.dhall;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a Dhall value becomes {@link Json}. The defaults are those of dhall-to-json. Immutable: each
 * {@code with} makes a copy.
 */
public final class JsonOptions {
  /**
   * What every placeholder for an {@linkplain EnvironmentValue#unknown unknown text} starts with.
   * Its first character cannot be written in a Dhall text.
   */
  public static final String UNKNOWN_TEXT = "\uFFFFunknown";

  private static final JsonOptions DEFAULTS =
      new JsonOptions(
          Omission.NULLS,
          new MapFields("mapKey", "mapValue"),
          SpecialDoubles.REFUSE,
          false,
          false,
          false);

  /** What is left out of the result. */
  public enum Omission {
    /** Nothing: {@code None} is {@code null} everywhere. */
    NOTHING,
    /** Members of objects that are {@code null}. */
    NULLS,
    /** Every {@code null}, and every array and object that has nothing else in it. */
    EMPTY
  }

  /** What becomes of NaN and the infinities, which JSON lacks. */
  public enum SpecialDoubles {
    /** They are an error. */
    REFUSE,
    /** NaN is {@code null}, and an infinity is the largest double of its sign. */
    APPROXIMATE,
    /** They stay, for a format that has them, such as YAML. */
    KEEP
  }

  /**
   * The two fields that make a list of records a map.
   *
   * @param key the field that holds an entry's key
   * @param value the field that holds its value
   */
  public record MapFields(String key, String value) {}

  private final Omission omission;
  private final @Nullable MapFields mapFields;
  private final SpecialDoubles specialDoubles;
  private final boolean strict;
  private final boolean placeholders;
  private final boolean explicitNulls;

  private JsonOptions(
      Omission omission,
      @Nullable MapFields mapFields,
      SpecialDoubles specialDoubles,
      boolean strict,
      boolean placeholders,
      boolean explicitNulls) {
    this.omission = omission;
    this.mapFields = mapFields;
    this.specialDoubles = specialDoubles;
    this.strict = strict;
    this.placeholders = placeholders;
    this.explicitNulls = explicitNulls;
  }

  /** Omits null members, makes maps of {@code mapKey} lists, and refuses special doubles. */
  public static JsonOptions defaults() {
    return DEFAULTS;
  }

  /** What is left out. */
  public Omission omission() {
    return omission;
  }

  /** The fields of a map's entries, or nothing if every list stays an array. */
  public Optional<MapFields> mapFields() {
    return Optional.ofNullable(mapFields);
  }

  /** What becomes of NaN and the infinities. */
  public SpecialDoubles specialDoubles() {
    return specialDoubles;
  }

  /**
   * Whether it is an error for a map to repeat a key, or for an integer to need more than 64 bits.
   * Otherwise the last entry wins, and integers have any size.
   */
  public boolean strict() {
    return strict;
  }

  /**
   * Whether an unknown text becomes a placeholder that starts with {@link #UNKNOWN_TEXT} and equals
   * no other. Otherwise it is {@link Reason#UNDECIDED}.
   */
  public boolean placeholders() {
    return placeholders;
  }

  /**
   * Whether a member that is the Prelude's {@code JSON.null} stays under {@link Omission#NULLS}, so
   * that it can be told from {@code None}.
   */
  public boolean explicitNulls() {
    return explicitNulls;
  }

  /** A copy with another {@link #omission()}. */
  public JsonOptions withOmission(Omission omission) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with other {@link #mapFields()}. */
  public JsonOptions withMapFields(MapFields mapFields) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with no {@link #mapFields()}. */
  public JsonOptions withoutMaps() {
    return new JsonOptions(omission, null, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with other {@link #specialDoubles()}. */
  public JsonOptions withSpecialDoubles(SpecialDoubles specialDoubles) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with another {@link #strict()}. */
  public JsonOptions withStrict(boolean strict) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with another {@link #placeholders()}. */
  public JsonOptions withPlaceholders(boolean placeholders) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }

  /** A copy with another {@link #explicitNulls()}. */
  public JsonOptions withExplicitNulls(boolean explicitNulls) {
    return new JsonOptions(
        omission, mapFields, specialDoubles, strict, placeholders, explicitNulls);
  }
}
