package dev.dhalloperator.cli.report;

import static dev.dhalloperator.cli.report.Reports.config;
import static dev.dhalloperator.cli.report.Reports.report;
import static dev.dhalloperator.cli.report.Reports.reported;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.testing.Slow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;

class MarkdownReportTest {
  private static final int GITHUB_LIMIT = 65_536;
  private static final Parser GFM =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();

  /** In every text of a user's, and in none of ours. */
  private static final String MARK = "@§";

  private static final List<String> PIECES =
      List.of(
          "`",
          "``",
          "```",
          "````\n",
          "\n```\n",
          "~~~",
          "\n",
          "\n\n",
          "\r",
          "\r\n",
          " ",
          "\t",
          "|",
          "\\",
          "</details>",
          "<details>",
          "<!--",
          "-->",
          "<img src=x>",
          "[a](b)",
          "**",
          "# ",
          "> ",
          "&lt;",
          "\0",
          "\u2028",
          "😀",
          "é",
          "\n| a |\n|---|\n",
          "word",
          MARK);

  @Test
  @Slow
  void usersTextStaysInCodeAndTheWholeFitsAComment() {
    for (int seed = 0; seed < 150; seed++) {
      String markdown = MarkdownReport.of(randomReport(new Random(seed), seed % 15 == 0));
      var page = new Page(markdown + "\nThe end");

      assertThat(markdown.getBytes(UTF_8).length).as("seed " + seed).isLessThan(GITHUB_LIMIT);
      assertThat(page.prose.toString()).as("seed " + seed).doesNotContain("@", "§", "`", "<");
      assertThat(page.prose.toString()).as("seed " + seed).endsWith("The end");
      assertThat(page.code.toString()).contains(MARK);
      assertThat(page.html.toString())
          .as("seed " + seed)
          .matches("(?:<details><summary>[\\w ]+</summary></details>)*+");
    }
  }

  @Test
  void aSmallReportIsWhole() {
    ConfigReport shop =
        config(
                "shop",
                reported(Action.PRUNE, "old", "@@ -1 +0,0 @@\n-a: 1\n"),
                reported(Action.UPDATE, "a", "@@ -1 +1 @@\n-a: 1\n+a: 2\n"),
                reported(Action.UPDATE, "b", "@@ -3 +3 @@\n-a: 1\n+a: 2\n"))
            .withNote("suspended");
    ConfigReport blog = config("blog").withFaults(List.of(Faults.of("Forbidden", "no right")));

    assertThat(MarkdownReport.of(report(shop, blog)))
        .isEqualTo(
            """
            **Changes in 1 of 2 configs: 2 to update, 1 to prune. Faults in 1 of 2 configs.** \
            Compared with `main`.

            ### Faults

            In `blog`:

            ```text
            Forbidden: no right
            ```

            ### Deletions

            ```text
            Prune ConfigMap shop/old (shop)
            ```

            ### Notes

            ```text
            shop: suspended
            ```

            ### Changes

            **Prune** `ConfigMap shop/old` in `shop`

            ```diff
            @@ -1 +0,0 @@
            -a: 1
            ```

            **Update** `ConfigMap shop/a` in `shop`, and 1 more object alike

            ```diff
            @@ -1 +1 @@
            -a: 1
            +a: 2
            ```

            ```text
            ConfigMap shop/a (shop)
            ConfigMap shop/b (shop)
            ```
            """);
  }

  @Test
  void aLongDiffIsCutAndShortOnesAreNot() {
    String longDiff = "+line\n".repeat(50_000);
    ConfigReport shop =
        config(
            "shop", reported(Action.CREATE, "a", longDiff), reported(Action.UPDATE, "b", "+b\n"));

    assertThat(MarkdownReport.of(report(shop)))
        .contains("was cut to fit", "more lines are cut", "```diff\n+b\n```")
        .hasSizeBetween(55_000, GITHUB_LIMIT);
  }

  @Test
  void theCountFaultsAndDeletionsOutlastAnyNumberOfChanges() {
    List<ConfigReport> configs = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      configs.add(config("app" + i, reported(Action.CREATE, "c" + i, ("+" + i + "\n").repeat(9))));
    }
    configs.add(config("last", reported(Action.RECREATE, "data", "-x\n")));
    configs.add(config("broken").withFaults(List.of(Faults.of("TypeError", "the whole message"))));

    String markdown = MarkdownReport.of(new Report("main", configs));

    assertThat(markdown)
        .contains("3000 to create, 1 to recreate", "TypeError: the whole message")
        .contains("Recreate ConfigMap shop/data (last)")
        .containsPattern("Cut for lack of room: \\d+ more changes")
        .hasSizeLessThan(GITHUB_LIMIT);
  }

  @Test
  void manyFaultsLeaveRoomForDeletions() {
    List<ConfigReport> configs = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      configs.add(config("a" + i).withFaults(List.of(Faults.of("TypeError", i + "`".repeat(900)))));
      configs.add(config("b" + i, reported(Action.PRUNE, "c" + i, "-x\n")));
    }

    assertThat(MarkdownReport.of(new Report("main", configs)))
        .contains("TypeError: 0", "more faults", "Prune ConfigMap shop/c500 (b500)")
        .hasSizeLessThan(GITHUB_LIMIT);
  }

  private static Report randomReport(Random random, boolean large) {
    IntFunction<String> text =
        most -> {
          String before = pieces(random, most);
          String run = large && random.nextInt(200) == 0 ? "`".repeat(70_000) : "";
          return before + MARK + run + pieces(random, most);
        };
    List<ConfigReport> configs = new ArrayList<>();
    for (int i = random.nextInt(large ? 120 : 3); i >= 0; i--) {
      List<ObjectChange> changes = new ArrayList<>();
      for (int j = random.nextInt(4); j > 0; j--) {
        changes.add(
            ObjectChange.reported(
                anyOf(random, Action.values()),
                new ObjectId(text.apply(3), text.apply(3), text.apply(3), text.apply(3)),
                List.of(text.apply(5)),
                List.of("", "+same\n", text.apply(large ? 900 : 150)).get(random.nextInt(3)),
                Optional.of(text.apply(5)).filter(_ -> random.nextInt(4) == 0)));
      }
      ConfigReport config =
          ConfigReport.of(text.apply(4), text.apply(4), anyOf(random, State.values()), changes);
      config = random.nextBoolean() ? config.withNote(text.apply(20)) : config;
      configs.add(
          random.nextInt(3) == 0
              ? config.withFaults(List.of(Faults.of(text.apply(2), text.apply(200))))
              : config);
    }
    return new Report(text.apply(4), configs);
  }

  private static <T> T anyOf(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }

  private static String pieces(Random random, int most) {
    return IntStream.range(0, random.nextInt(most))
        .mapToObj(_ -> PIECES.get(random.nextInt(PIECES.size())))
        .collect(joining());
  }

  /** What a parser makes of a comment. It fails on any element that the report does not use. */
  private static final class Page {
    final StringBuilder prose = new StringBuilder();
    final StringBuilder code = new StringBuilder();
    final StringBuilder html = new StringBuilder();

    Page(String markdown) {
      read(GFM.parse(markdown));
    }

    private void read(Node parent) {
      for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
        switch (node) {
          case Text text -> prose.append(text.getLiteral());
          case Code span -> code.append(span.getLiteral());
          case FencedCodeBlock block -> code.append(block.getLiteral());
          case HtmlBlock block -> html.append(block.getLiteral());
          default -> {
            assertThat(node.getClass().getSimpleName())
                .isIn("Paragraph", "Heading", "Emphasis", "StrongEmphasis");
            read(node);
          }
        }
      }
    }
  }
}
