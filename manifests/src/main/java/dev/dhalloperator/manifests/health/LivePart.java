package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.Json;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A live object or a part of one, in whichever model of JSON its reader holds it, so that none has
 * to be copied to be judged. What is absent, or has another shape, reads as empty.
 */
public interface LivePart {
  static LivePart of(Json value) {
    return new JsonPart(value);
  }

  LivePart field(String name);

  Stream<LivePart> items();

  /** Whether it is there, and is not null. */
  boolean exists();

  String text();

  OptionalLong number();

  boolean isTrue();

  /** All of its fields, which may take a copy. */
  Json.Obj asObject();

  default LivePart at(String... path) {
    LivePart part = this;
    for (String name : path) {
      part = part.field(name);
    }
    return part;
  }
}
