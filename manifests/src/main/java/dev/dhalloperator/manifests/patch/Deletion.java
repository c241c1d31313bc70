package dev.dhalloperator.manifests.patch;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;

/**
 * Kustomize's {@code $patch: delete}. A null cannot remove a named item or a whole object, since it
 * has no room for the name.
 */
final class Deletion {
  private static final String DIRECTIVE = "$patch";

  private Deletion() {}

  /** Whether a part of a patch asks for what it matches to be removed. */
  static boolean isAskedBy(Json part, ValuePath at) {
    Json directive = part instanceof Json.Obj(var members) ? members.get(DIRECTIVE) : null;
    return switch (directive) {
      case null -> false;
      case Json.Text(String word) when word.equals("delete") -> true;
      case Json.Text(String word) when word.startsWith(JsonOptions.UNKNOWN_TEXT) ->
          throw new DhallException(
              Diagnostic.of(Reason.UNDECIDED, "what this does depends on a value not known here")
                  .withPath(at.field(DIRECTIVE)));
      default ->
          throw new DhallException(
              Diagnostic.of(Reason.RENDER_ERROR, "$patch can only be \"delete\"")
                  .withPath(at.field(DIRECTIVE))
                  .withHint(ItemPairs.HOW_TO_REPLACE));
    };
  }
}
