package dev.dhalloperator.dhall.internal.tooling;

import com.upokecenter.cbor.CBORException;
import com.upokecenter.cbor.CBORObject;
import com.upokecenter.numbers.EInteger;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.export.JsonPrinter;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Source text to the standard's CBOR and back, and that CBOR as JSON for people to read. */
public final class BinaryForm {
  private BinaryForm() {}

  public static byte[] encode(String name, byte[] source, Limits limits) {
    return Budget.run(
        limits, () -> Encoder.encode(Parser.parse(SourceDecoder.decode(name, source))));
  }

  public static String decode(byte[] binary, boolean ascii, Limits limits) {
    return Budget.run(limits, () -> ExpressionForms.print(Decoder.decode(binary), ascii));
  }

  /** Fails unless the bytes are an expression. */
  public static void check(byte[] binary, Limits limits) {
    Budget.run(limits, () -> Decoder.decode(binary));
  }

  /** Doubles keep their fraction, since a bare integer is a variable in this form. */
  public static void writeAsJson(byte[] binary, OutputStream out) throws IOException {
    Json json;
    try {
      json = toJson(CBORObject.DecodeFromBytes(binary));
    } catch (CBORException _) {
      throw noJson("an expression that is this deep");
    }
    JsonPrinter.keepingFractions(out).print(json);
  }

  public static byte[] fromJson(Json json) {
    return toCbor(json).EncodeToBytes();
  }

  private static Json toJson(CBORObject cbor) {
    if (cbor.HasMostOuterTag(2) || cbor.HasMostOuterTag(3)) {
      return new Json.Int(new BigInteger(cbor.AsNumber().ToEInteger().toString()));
    }
    if (cbor.isTagged()) {
      throw noJson("a Time");
    }
    return switch (cbor.getType()) {
      case TextString -> new Json.Text(cbor.AsString());
      case Boolean -> new Json.Bool(cbor.isTrue());
      case Integer -> new Json.Int(new BigInteger(cbor.AsEIntegerValue().toString()));
      case FloatingPoint -> real(cbor.AsDoubleValue());
      case ByteString ->
          new Json.Text(
              Base64.getUrlEncoder().withoutPadding().encodeToString(cbor.GetByteString()));
      case Array -> new Json.Array(cbor.getValues().stream().map(BinaryForm::toJson).toList());
      case Map -> {
        Map<String, Json> members = new TreeMap<>();
        cbor.getEntries()
            .forEach(entry -> members.put(entry.getKey().AsString(), toJson(entry.getValue())));
        yield new Json.Obj(members);
      }
      default -> Json.NULL;
    };
  }

  private static Json real(double number) {
    if (!Double.isFinite(number)) {
      throw noJson(Double.toString(number));
    }
    return new Json.Real(number);
  }

  private static CBORObject toCbor(Json json) {
    return switch (json) {
      case Json.Null _ -> CBORObject.Null;
      case Json.Bool(boolean truth) -> CBORObject.FromObject(truth);
      case Json.Int(BigInteger number) ->
          CBORObject.FromObject(EInteger.FromString(number.toString()));
      case Json.Real(double number) -> CBORObject.FromObject(number);
      case Json.Text(String text) -> text(text);
      case Json.Array(List<Json> items) -> {
        CBORObject array = CBORObject.NewArray();
        items.forEach(item -> array.Add(toCbor(item)));
        yield array;
      }
      case Json.Obj(Map<String, Json> members) -> {
        CBORObject map = CBORObject.NewOrderedMap();
        members.forEach((key, value) -> map.Add(text(key), toCbor(value)));
        yield map;
      }
    };
  }

  private static CBORObject text(String text) {
    try {
      return CBORObject.FromObject(text);
    } catch (IllegalArgumentException _) {
      throw new DhallException(
          Diagnostic.of(Reason.PARSE_ERROR, "a text holds half of a surrogate pair"));
    }
  }

  private static DhallException noJson(String what) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, "the JSON form of CBOR cannot hold " + what)
            .withHint("Use the binary form."));
  }
}
