package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.List;

/** Takes the documents of a {@code Manifests} record's text to their values, before any patch. */
interface Decryption {
  /** For documents that are taken as they are. */
  Decryption NONE = documents -> documents.stream().map(YamlDocument::value).toList();

  /**
   * One value for each document of a text, in their order. It is {@link Json#NULL} for a document
   * that holds nothing once it is decrypted. A value that is not known here is a text that starts
   * with {@link dev.dhalloperator.dhall.JsonOptions#UNKNOWN_TEXT}, whatever its type.
   *
   * @throws dev.dhalloperator.dhall.DhallException placed in the text. It is undecided if not even
   *     the kind or the name of an object is known here.
   */
  List<Json> open(List<YamlDocument> documents);
}
