package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A part of an object that is held as {@link Json}. */
record JsonPart(Json value) implements LivePart {
  @Override
  public LivePart field(String name) {
    return new JsonPart(JsonPaths.at(value, name));
  }

  @Override
  public Stream<LivePart> items() {
    return JsonPaths.items(value).stream().map(JsonPart::new);
  }

  @Override
  public boolean exists() {
    return !(value instanceof Json.Null);
  }

  @Override
  public String text() {
    return JsonPaths.text(value);
  }

  @Override
  public OptionalLong number() {
    return value instanceof Json.Int(var number)
        ? OptionalLong.of(number.longValue())
        : OptionalLong.empty();
  }

  @Override
  public boolean isTrue() {
    return JsonPaths.isTrue(value);
  }

  @Override
  public Json.Obj asObject() {
    return new Json.Obj(JsonPaths.members(value));
  }
}
