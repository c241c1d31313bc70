package dev.dhalloperator.cli.frame;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives the faults found here the form of those that a cluster reports, and writes both as JSON.
 */
public final class Faults {
  private Faults() {}

  public static ReportedFault of(Diagnostic diagnostic) {
    return new ReportedFault(diagnostic.code(), diagnostic);
  }

  /** A fault that has no place in a file. */
  public static ReportedFault of(String reason, String message) {
    return new ReportedFault(reason, Diagnostic.of(Reason.RENDER_ERROR, message));
  }

  public static List<ReportedFault> allOf(DhallException failure) {
    return failure.diagnostics().stream().map(Faults::of).toList();
  }

  /** Uses the field names of a DhallConfig's {@code status.diagnostics}. */
  public static Json.Obj json(ReportedFault fault) {
    return json(fault, false);
  }

  static Json.Obj json(ReportedFault fault, boolean explained) {
    Diagnostic details = fault.details();
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("severity", new Json.Text("error"));
    members.put("reason", new Json.Text(fault.reason()));
    details.place().ifPresent(place -> members.putAll(json(place).members()));
    details.path().ifPresent(text -> members.put("path", new Json.Text(text)));
    details.expected().ifPresent(text -> members.put("expected", new Json.Text(text)));
    details.found().ifPresent(text -> members.put("found", new Json.Text(text)));
    members.put("message", new Json.Text(details.message()));
    details.hint().ifPresent(text -> members.put("hint", new Json.Text(text)));
    if (!details.importChain().isEmpty()) {
      List<Json> chain = details.importChain().stream().<Json>map(Faults::json).toList();
      members.put("importChain", new Json.Array(chain));
    }
    if (explained) {
      details.explanation().ifPresent(text -> members.put("explanation", new Json.Text(text)));
    }
    return new Json.Obj(members);
  }

  private static Json.Obj json(Place place) {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("file", new Json.Text(place.file()));
    members.put("line", new Json.Int(BigInteger.valueOf(place.line())));
    members.put("column", new Json.Int(BigInteger.valueOf(place.column())));
    return new Json.Obj(members);
  }
}
