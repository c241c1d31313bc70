package dev.dhalloperator.testing.compatibility;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordComparisonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          offers | -f             ; exists                  ; has lost 'offers | -f'
          type | string           ; type | integer          ; has lost 'type | string'
          default | 5m            ; default | 1m            ; now has 'default | 1m'
          default | 5m            ; exists                  ; has lost 'default | 5m'
          exists                  ; default | 5m            ; where the release had none
          always has | name       ; exists                  ; has lost 'always has | name'
          one of | a, b           ; one of | a, c           ; the release had 'one of | a, b'
          exists                  ; one of | a              ; now has 'one of | a'
          at most | 10 items      ; at most | 9 items       ; now has 'at most | 9 items'
          at most | 10 items      ; at most | 20 characters ; now has 'at most | 20 characters'
          at least | 9            ; at least | 10           ; now has 'at least | 10'
          exists                  ; requires | field name   ; now has 'requires | field name'
          requires | pattern a|b  ; requires | pattern a    ; now has 'requires | pattern a'
          """)
  void aRemovalOrANarrowingIsABreak(String released, String today, String words) {
    assertThat(RecordComparison.of(subject(released), subject(today)).breaks())
        .anySatisfy(sentence -> assertThat(sentence).startsWith("x ").contains(words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          exists                ; offers | -f
          one of | a, b         ; one of | a, b, c
          one of | a, b         ; exists
          at most | 9 items     ; at most | 10 items
          at least | 10         ; at least | 9
          requires | field name ; exists
          """)
  void aWideningBreaksNothingAndCannotBeUndoneOnceRecorded(String released, String today) {
    RecordComparison widening = RecordComparison.of(subject(released), subject(today));
    Set<Fact> recorded =
        Stream.concat(subject(released).stream(), widening.unrecorded().stream()).collect(toSet());

    assertThat(widening.breaks()).isEmpty();
    assertThat(RecordComparison.of(recorded, subject(today)).breaks()).isEmpty();
    assertThat(RecordComparison.of(recorded, subject(today)).unrecorded()).isEmpty();
    assertThat(RecordComparison.of(recorded, subject(released)).breaks()).hasSize(1);
  }

  @Test
  void aRemovedSubjectIsNamedOnce() {
    assertThat(
            RecordComparison.of(subject("type | string", "at most | 3 items"), Set.of()).breaks())
        .containsExactly("x is gone");
  }

  @Test
  void aNewSubjectMayComeWithRestrictions() {
    Set<Fact> today = subject("type | string", "default | a", "requires | pattern a");

    RecordComparison comparison =
        RecordComparison.of(Set.of(Fact.exists("y")), with(today, Fact.exists("y")));

    assertThat(comparison.breaks()).isEmpty();
    assertThat(comparison.unrecorded()).hasSameElementsAs(today);
  }

  @Test
  void aPatternThatWasAddedToTheRecordByHandReplacesTheOldOne() {
    RecordComparison comparison =
        RecordComparison.of(
            subject("requires | pattern a", "requires | pattern a|b"),
            subject("requires | pattern a|b"));

    assertThat(comparison.breaks()).isEmpty();
    assertThat(comparison.unrecorded())
        .containsExactly(Fact.parse("x | lifted | requires | pattern a"));
  }

  private static Set<Fact> subject(String... statements) {
    Set<Fact> facts =
        Stream.of(statements).map(statement -> Fact.parse("x | " + statement)).collect(toSet());
    return with(facts, Fact.exists("x"));
  }

  private static Set<Fact> with(Set<Fact> facts, Fact another) {
    return Stream.concat(facts.stream(), Stream.of(another)).collect(toSet());
  }
}
