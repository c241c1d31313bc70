package dev.dhalloperator.operator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.operator.compatibility.SchemaFacts.UnknownKeys;
import dev.dhalloperator.testing.compatibility.Fact;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaFactsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          { enum: [b, a] }                              ; v | one of | a, b
          { default: { b: 1, a: 2 } }                   ; v | default | {"a":2,"b":1}
          { items: { maxLength: 3 } }                   ; v[] | at most | 3 characters
          { additionalProperties: { type: string } }    ; v.* | type | string
          { additionalProperties: false }               ; v | requires | known keys
          { nullable: true }                            ; v | offers | nullable
          { multipleOf: 2 }                             ; v | requires | multipleOf 2
          { x-kubernetes-validations: [{ rule: self }] }; v | requires | the rule self
          { properties: { spec: { required: [a] } } }   ; v.spec | requires | the field a
          { properties: { status: { required: [a] } } } ; v.status | always has | the field a
          """)
  void eachKeywordBecomesAFact(String schema, String line) throws IOException {
    assertThat(lines(schema, UnknownKeys.DROPPED)).contains(line);
  }

  @Test
  void wordsForPeopleMayChange() throws IOException {
    assertThat(lines("{ description: a, title: b }", UnknownKeys.DROPPED))
        .containsExactly("v | exists");
  }

  @Test
  void namingAKeyIsARestrictionOnlyWhereAnyKeyWasPassedOn() throws IOException {
    String restriction = "v | requires | that the key a fits a schema";
    String open = "{ properties: { a: {} } }";
    String closed = "{ properties: { a: {} }, additionalProperties: false }";

    assertThat(lines(open, UnknownKeys.PASSED_ON)).contains(restriction);
    assertThat(lines(open, UnknownKeys.DROPPED)).containsExactly("v | exists", "v.a | exists");
    assertThat(lines(closed, UnknownKeys.PASSED_ON)).doesNotContain(restriction);
  }

  private static List<String> lines(String schema, UnknownKeys unknownKeys) throws IOException {
    return SchemaFacts.of("v", new YAMLMapper().readTree(schema), unknownKeys).stream()
        .map(Fact::toString)
        .toList();
  }
}
