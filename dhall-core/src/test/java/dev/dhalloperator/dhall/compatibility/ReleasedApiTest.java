package dev.dhalloperator.dhall.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.testing.compatibility.ReleaseRecord;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the public package to the signatures that were released. It may have more. */
class ReleasedApiTest {
  private static final String API = Dhall.class.getPackageName();
  private static final Path RECORD = ReleaseRecord.folder().resolve("java");

  @TempDir Path scratch;

  @Test
  void aProgramWrittenAgainstTheReleaseStillCompilesAndLinks() throws Exception {
    CompiledApi released = CompiledApi.compile(RECORD, API, scratch);

    assertThat(ApiBreaks.between(released, today()))
        .as(
            "Changes after which a program that uses the released API, as in"
                + " compatibility/released/java, would not compile or link. Keep the old"
                + " signature beside the new one")
        .isEmpty();

    // Only now, so that recording cannot drop what the check has just found to be missing.
    if (ReleaseRecord.isRecording()) {
      writeSignatures(RECORD);
    }
  }

  @Test
  void recordingTodaysApiWouldLeaveNothingOut() throws Exception {
    Path sources = Files.createDirectory(scratch.resolve("sources"));
    writeSignatures(sources);
    CompiledApi recorded = CompiledApi.compile(sources, API, scratch.resolve("classes"));

    assertThat(ApiBreaks.between(recorded, today())).isEmpty();
    assertThat(ApiBreaks.between(today(), recorded))
        .as("only what leans on an internal type may be left out")
        .allMatch(lost -> lost.matches(".*(\\.internal\\.|: SUPERCLASS_REMOVED).*"));
  }

  private static void writeSignatures(Path folder) throws Exception {
    for (String name : today().classNames()) {
      Class<?> type = Class.forName(name, false, Dhall.class.getClassLoader());
      if (type.getEnclosingClass() == null && Signatures.isVisible(type.getModifiers())) {
        Files.writeString(folder.resolve(type.getSimpleName() + ".java"), Signatures.of(type));
      }
    }
  }

  private static CompiledApi today() throws URISyntaxException {
    return new CompiledApi(
        Path.of(Dhall.class.getProtectionDomain().getCodeSource().getLocation().toURI()), API);
  }
}
