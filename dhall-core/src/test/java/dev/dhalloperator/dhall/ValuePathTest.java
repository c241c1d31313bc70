package dev.dhalloperator.dhall;

import static dev.dhalloperator.dhall.ValuePath.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.dhalloperator.dhall.ValuePath.EveryItem;
import dev.dhalloperator.dhall.ValuePath.Field;
import dev.dhalloperator.dhall.ValuePath.Item;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class ValuePathTest {
  private static final Diagnostic FAULT = Diagnostic.of(Reason.RENDER_ERROR, "not a port");

  /** That fault at {@code ports[1]}, as serialized when a diagnostic's path was only a text. */
  private static final String SERIALIZED_WITHOUT_STEPS =
      """
      rO0ABXNyACJkZXYuZGhhbGxvcGVyYXRvci5kaGFsbC5EaWFnbm9zdGljAAAAAAAAAAECAAtaAAlyZXRyeWFibGVM
      AAdleGNlcnB0dAAsTGRldi9kaGFsbG9wZXJhdG9yL2RoYWxsL0RpYWdub3N0aWMkRXhjZXJwdDtMAAhleHBlY3Rl
      ZHQAEkxqYXZhL2xhbmcvU3RyaW5nO0wAC2V4cGxhbmF0aW9ucQB+AAJMAAVmb3VuZHEAfgACTAAEaGludHEAfgAC
      WwALaW1wb3J0Q2hhaW50ACtbTGRldi9kaGFsbG9wZXJhdG9yL2RoYWxsL0RpYWdub3N0aWMkUGxhY2U7TAAHbWVz
      c2FnZXEAfgACTAAEcGF0aHEAfgACTAAFcGxhY2V0ACpMZGV2L2RoYWxsb3BlcmF0b3IvZGhhbGwvRGlhZ25vc3Rp
      YyRQbGFjZTtMAAZyZWFzb250ACBMZGV2L2RoYWxsb3BlcmF0b3IvZGhhbGwvUmVhc29uO3hwAHBwcHBwdXIAK1tM
      ZGV2LmRoYWxsb3BlcmF0b3IuZGhhbGwuRGlhZ25vc3RpYyRQbGFjZTtKF8a+xXvAdQIAAHhwAAAAAHQACm5vdCBh
      IHBvcnR0AAhwb3J0c1sxXXB+cgAeZGV2LmRoYWxsb3BlcmF0b3IuZGhhbGwuUmVhc29uAAAAAAAAAAASAAB4cgAO
      amF2YS5sYW5nLkVudW0AAAAAAAAAABIAAHhwdAAMUkVOREVSX0VSUk9S
      """;

  @Test
  void extendingAPathLeavesItAsItWas() {
    ValuePath ports = ROOT.field("ports");

    assertThat(ports.item(1).steps()).containsExactly(new Field("ports"), new Item(1));
    assertThat(ports.steps()).containsExactly(new Field("ports"));
    assertThat(ports.then(ROOT.item(1).field("name")))
        .isEqualTo(ports.item(1).field("name"))
        .hasSameHashCodeAs(ports.item(1).field("name"))
        .isNotEqualTo(ports.field("1").field("name"));
    assertThat(ports.fieldName()).hasValue("ports");
    assertThat(ports.item(1).fieldName()).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> ports.item(-1));
  }

  @Test
  void quotesOnlyTheNamesThatCouldBeMisread() {
    assertThat(ROOT).hasToString("");
    assertThat(ROOT.item(0).field("a-b/c").then(new EveryItem())).hasToString("[0].a-b/c[]");
    assertThat(ROOT.field("a.b").field("0").field("\"")).hasToString("[\"a.b\"][\"0\"][\"\\\"\"]");
  }

  @Test
  void theTextIsBoundedAndTheStepsAreNot() {
    ValuePath deep = ROOT.field("top");
    for (int index = 0; index < 100_000; index++) {
      deep = deep.item(index % 10);
    }

    assertThat(deep).hasToString("top[0][1][2][3][4] … [4][5][6][7][8][9]");
    assertThat(FAULT.withPath(deep).valuePath()).isEqualTo(deep);
    assertThat(ROOT.field("data").field("a" + "😀".repeat(50) + "z"))
        .hasToString("data[\"a%1$s…%1$sz\"]".formatted("😀".repeat(23)));
  }

  @Test
  void aPathGivenAsTextIsShownAsGivenAndReadAsFarAsItCanBe() {
    Diagnostic fault = FAULT.withPath(ROOT.field("old")).withPath("a[1][\"b.c\"][].d (or so)");

    assertThat(fault.path()).hasValue("a[1][\"b.c\"][].d (or so)");
    assertThat(fault.valuePath())
        .isEqualTo(ROOT.field("a").item(1).field("b.c").then(new EveryItem()).field("d"));
    assertThat(fault.withPath(ROOT).path()).isEmpty();
    assertThat(fault.withPath("").valuePath()).isEqualTo(ROOT);
  }

  @Test
  void serializationKeepsTheSteps() throws Exception {
    ValuePath path = ROOT.field("k".repeat(101)).item(2);
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(FAULT.withPath(path));
    }

    assertThat(deserialized(bytes.toByteArray()).valuePath()).isEqualTo(path);
  }

  @Test
  void readsADiagnosticThatWasSerializedWithoutSteps() throws Exception {
    Diagnostic fault = deserialized(Base64.getMimeDecoder().decode(SERIALIZED_WITHOUT_STEPS));

    assertThat(fault.path()).hasValue("ports[1]");
    assertThat(fault.valuePath()).isEqualTo(ROOT.field("ports").item(1));
  }

  private static Diagnostic deserialized(byte[] bytes) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Diagnostic) in.readObject();
    }
  }
}
