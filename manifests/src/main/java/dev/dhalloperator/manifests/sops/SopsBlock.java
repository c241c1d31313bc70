package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The mapping that sops adds to each document of a file that it encrypts, or one inside it. */
record SopsBlock(Map<String, Json> members) {
  static final String KEY = "sops";
  static final ValuePath PATH = ValuePath.ROOT.field(KEY);

  /** A kind may have a field {@code sops} of its own, which has none of these. */
  static Optional<SopsBlock> of(Json document) {
    return document instanceof Json.Obj(var fields)
            && fields.get(KEY) instanceof Json.Obj(var members)
            && Stream.of("mac", "lastmodified").anyMatch(members::containsKey)
        ? Optional.of(new SopsBlock(members))
        : Optional.empty();
  }

  static DhallException damaged(String field) {
    return DecryptionFaults.at(
        PATH.field(field),
        "this file's sops." + field + " is missing or damaged",
        DecryptionFaults.RESTORE);
  }

  Json get(String field) {
    return members.getOrDefault(field, Json.NULL);
  }

  /** Empty if the field is no text. */
  String text(String field) {
    return get(field) instanceof Json.Text(String text) ? text : "";
  }

  /** The mappings in a list. */
  List<SopsBlock> list(String field) {
    return get(field) instanceof Json.Array(List<Json> items)
        ? items.stream()
            .filter(Json.Obj.class::isInstance)
            .map(item -> new SopsBlock(((Json.Obj) item).members()))
            .toList()
        : List.of();
  }
}
