package dev.dhalloperator.dhall.imports;

import static dev.dhalloperator.dhall.imports.Fixtures.entryName;
import static dev.dhalloperator.dhall.imports.Fixtures.fault;
import static dev.dhalloperator.dhall.imports.Fixtures.filesUnder;
import static dev.dhalloperator.dhall.imports.Fixtures.pin;
import static dev.dhalloperator.dhall.imports.Fixtures.sealed;
import static dev.dhalloperator.dhall.imports.Fixtures.tree;
import static dev.dhalloperator.dhall.imports.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.tooling.LoaderAccess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCacheTest {
  private final Site site = new Site();

  @TempDir Path directory;

  @AfterEach
  void stop() {
    site.close();
  }

  /** Each call is a restart: the directory stays, and the memory is new. */
  private ImportCache restarted() {
    return ImportCache.builder().directory(directory).memoryBytes(1 << 20).build();
  }

  private static boolean answers(ImportCache cache, String expression) {
    return !value(sealed().cache(cache), "missing" + pin(expression) + " ? False").equals("False");
  }

  private static void keep(ImportCache cache, String expression) {
    value(sealed().cache(cache).workspace(tree(Map.of("a", expression))), "./a" + pin(expression));
  }

  @Test
  void aPinIsFetchedOnceThenFoundInMemoryAndAfterARestartOnDisk() {
    String expression = site.file("a", "1 + 1") + pin("2");
    ImportCache first = restarted();
    value(site.untrusted().cache(first), expression);
    value(site.untrusted().cache(first), expression);
    ImportCache second = restarted();
    assertThat(value(site.untrusted().cache(second), expression)).isEqualTo("2");
    assertThat(first.statistics()).isEqualTo(new ImportCache.Statistics(1, 0, 1, 1));
    assertThat(second.statistics()).isEqualTo(new ImportCache.Statistics(0, 1, 0, 0));
    assertThat(directory.resolve(entryName("2")))
        .hasBinaryContent(new byte[] {(byte) 0x82, 0x0F, 0x02});
  }

  @Test
  void anonymousRemoteImportsAreSharedAndAllOthersStayInTheirScope() {
    ImportCache cache = restarted();
    var teamA = site.untrusted().cache(cache.scopedTo("team-a"));
    value(teamA, site.file("open", "1") + pin("1"));
    keep(cache.scopedTo("team-a"), "2");
    value(teamA, site.file("signed", "3") + "?signature=x" + pin("3"));
    value(teamA, site.file("borrows", "missing" + pin("2") + " + 2") + pin("4"));
    value(
        teamA.headers(site.headers("token")), site.privateFile("closed", "token", "5") + pin("5"));
    for (ImportCache run : List.of(cache, restarted())) {
      assertThat(List.of("1", "2", "3", "4", "5"))
          .allMatch(entry -> answers(run.scopedTo("team-a"), entry));
      assertThat(List.of("1", "2", "3", "4", "5"))
          .filteredOn(entry -> answers(run.scopedTo("team-b"), entry))
          .containsExactly("1");
    }
  }

  @Test
  void aScopesNameCannotLeadOutOfItsDirectory() throws IOException {
    keep(restarted().scopedTo("../.."), "1");
    assertThat(filesUnder(directory.resolve("scopes"))).hasSize(1);
    assertThat(answers(restarted().scopedTo("other"), "1")).isFalse();
  }

  @Test
  void aDamagedEntryIsIgnoredAndReplaced() throws IOException {
    Files.write(directory.resolve(entryName("1")), new byte[] {(byte) 0x82, 0x0F, 0x07});
    assertThat(answers(restarted(), "1")).isFalse();
    assertThat(value(site.untrusted().cache(restarted()), site.file("a", "1") + pin("1")))
        .isEqualTo("1");
    assertThat(answers(restarted(), "1")).isTrue();
  }

  @Test
  void contentThatFailsItsPinIsNotKept() throws IOException {
    fault(site.untrusted().cache(restarted()), site.file("a", "1") + pin("2"));
    assertThat(filesUnder(directory)).isEmpty();
  }

  @Test
  void aDirectoryThatCannotBeWrittenIsStillRead() throws IOException {
    keep(restarted(), "1");
    // A file in the way stops even a user whom permissions do not.
    Files.writeString(directory.resolve("scopes"), "");
    ImportCache cache = restarted().scopedTo("team-a");
    keep(cache, "2");
    assertThat(List.of("1", "2")).allMatch(entry -> answers(cache, entry));
    assertThat(answers(restarted().scopedTo("team-a"), "2")).isFalse();
  }

  @Test
  void theDiskBoundRemovesWhatWasLeastRecentlyUsedAndNeverASeed() {
    keep(restarted(), "100");
    Supplier<ImportCache> bounded =
        () -> ImportCache.builder().directory(directory).diskBytes(3 * 4096).build();
    ImportCache cache = bounded.get();
    List.of("1", "2", "3", "1", "4").forEach(entry -> keep(cache, entry));
    assertThat(List.of("100", "1", "2", "3", "4"))
        .filteredOn(entry -> answers(cache, entry))
        .containsExactly("100", "1", "3", "4");

    ImportCache later = bounded.get().scopedTo("team-a");
    List.of("5", "6", "7").forEach(entry -> keep(later, entry));
    assertThat(List.of("100", "1", "3", "4", "5", "6", "7"))
        .filteredOn(entry -> answers(later, entry))
        .containsExactly("100", "5", "6", "7");
  }

  @Test
  void memoryIsBounded() {
    ImportCache cache = ImportCache.builder().memoryBytes(64 * 1024).build();
    List<String> entries =
        IntStream.range(0, 100).mapToObj(i -> "\"" + i + "x".repeat(4096) + "\"").toList();
    var dhall = site.untrusted().cache(cache);
    entries.forEach(entry -> value(dhall, site.file("a", entry) + pin(entry)));
    assertThat(entries).filteredOn(entry -> answers(cache, entry)).hasSizeBetween(1, 16);
  }

  @Test
  void aFallbackThatMatchesTheMissingPinIsCachedUnderIt() {
    var dhall = sealed().cache(restarted()).workspace(tree(Map.of("a", "1")));
    assertThat(value(dhall, "(missing" + pin("1") + " ? ./a) + (missing" + pin("2") + " ? ./a)"))
        .isEqualTo("2");
    assertThat(answers(restarted(), "1")).isTrue();
    assertThat(answers(restarted(), "2")).isFalse();
  }

  @Test
  void withoutACacheEveryPinIsCheckedAgainstItsOwnSource() {
    var dhall = sealed().workspace(tree(Map.of("old", "1", "new", "2")));
    assertThat(fault(dhall, "./old" + pin("1") + " + ./new" + pin("1")).reason())
        .isEqualTo(Reason.HASH_MISMATCH);
  }

  @Test
  void aFileIsCheckedAgainOnlyWhenItOrOneOfItsImportsChanges() {
    ImportCache cache = restarted();
    Function<String, Checked> library =
        leaf -> {
          Dhall dhall =
              sealed()
                  .cache(cache)
                  .workspace(tree(Map.of("library", "[ ./leaf ]", "leaf", leaf)))
                  .build();
          return LoaderAccess.run(
              dhall,
              loader ->
                  loader
                      .load("", "./library".getBytes(StandardCharsets.UTF_8))
                      .dependencies()
                      .getFirst()
                      .target()
                      .checked());
        };
    Checked first = library.apply("1");
    assertThat(library.apply("1")).isSameAs(first);
    assertThat(Printer.oneLine(library.apply("2").expand())).isEqualTo("[ 2 ]");
  }
}
