package dev.dhalloperator.operator.reconcile.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.ObjectPart;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KnownPlacesTest {
  private static final ObjectId WRITTEN = new ObjectId("", "ConfigMap", "", "a");
  private static final Redactor REDACTOR =
      new Redactor(List.of("open-sesame".getBytes(UTF_8)), List.of());
  private static final RenderedConfig RENDERED =
      new RenderedConfig(
          List.of(new Manifest(WRITTEN, "v1", "{\"data\": {}}".getBytes(UTF_8))), "", "", REDACTOR);

  private Instant now = Instant.EPOCH;
  private final KnownPlaces places =
      new KnownPlaces(new ConfigKey("shop", "app"), "shop", () -> now);
  private String line = "data = 1";
  private boolean failing;
  private int searches;

  @Test
  void aFaultThatStaysIsSearchedForOnce() {
    Outcome first = locate(refusalIn("shop"));

    assertThat(first.message()).startsWith("app.dhall:3:1: ApplyFailed: ConfigMap shop/a: data");
    assertThat(locate(refusalIn("shop"))).isEqualTo(first);
    assertThat(searches).isOne();
  }

  @Test
  void aSearchThatFailsLeavesTheFaultAndIsRepeatedOnlyAfterAPause() {
    failing = true;
    assertThat(locate(refusalIn("shop"))).isEqualTo(refusalIn("shop"));
    failing = false;
    assertThat(locate(refusalIn("shop"))).isEqualTo(refusalIn("shop"));

    now = now.plus(Duration.ofMinutes(10));

    assertThat(locate(refusalIn("shop")).diagnostics().getFirst().line()).isEqualTo(3);
  }

  @Test
  void anObjectThatWasNotRenderedCostsNoSearch() {
    assertThat(locate(refusalIn("other"))).isEqualTo(refusalIn("other"));
    assertThat(searches).isZero();
  }

  @Test
  void aLineWithAKnownSecretIsNotShown() {
    line = "data = 1 -- open-sesame";

    Outcome located = locate(refusalIn("shop"));

    assertThat(located.message()).startsWith("app.dhall:3:1").doesNotContain("sesame");
    assertThat(located.diagnostics().getFirst().sourceLine()).isNull();
  }

  private static Outcome refusalIn(String namespace) {
    var fault = new ObjectFault.Immutable(WRITTEN.withNamespace(namespace), List.of("data"));
    return new ObjectFaultWording(ReadyReason.ApplyFailed, REDACTOR).outcomeOf(List.of(fault));
  }

  private Outcome locate(Outcome outcome) {
    return places.locate(outcome, RENDERED, this::search);
  }

  private Map<ObjectPart, PartPlace> search(Set<ObjectPart> parts) {
    searches++;
    if (failing) {
      throw new DhallException(Diagnostic.of(Reason.LIMIT_EXCEEDED, "too slow"));
    }
    var place =
        new PartPlace(
            new Diagnostic.Place("app.dhall", 3, 1),
            Optional.of(new Diagnostic.Excerpt(line, 0, 4)),
            List.of());
    return parts.stream().collect(toMap(part -> part, _ -> place));
  }
}
