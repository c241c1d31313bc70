package dev.dhalloperator.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shortens the start of an operator by two fifths, which a run of the tests pays about a hundred
 * times. The classes that one operator has loaded are archived, and later ones map that file.
 * Benchmarks and the demo start the operator as a user does.
 */
final class ClassArchive {
  private static final String VARIABLE = "JDK_JAVA_OPTIONS";
  private static final String ECHO = "NOTE: Picked up " + VARIABLE + ":.*\n";
  private static final boolean IN_TESTS = System.getProperty("testenv.fork") != null;

  private static volatile @Nullable Path archive;

  private ClassArchive() {}

  /** What an operator needs to use the archive, or to be the one that it is made from. */
  static Map<String, String> environment() {
    Path made = archive;
    String option =
        made == null ? "-XX:+RecordDynamicDumpInfo" : "\"-XX:SharedArchiveFile=" + made + "\"";
    return IN_TESTS ? Map.of(VARIABLE, option + " -Xlog:cds*=off,aot*=off") : Map.of();
  }

  /**
   * Makes the archive from a running operator, unless there is one. If that fails, none is used.
   */
  static synchronized void makeFrom(long pid, Sandbox sandbox) {
    if (!IN_TESTS || archive != null) {
      return;
    }
    Path file = sandbox.newFolder("classes-").resolve("operator.jsa");
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    var _ =
        sandbox.run(
            List.of(jcmd.toString(), Long.toString(pid), "VM.cds", "dynamic_dump", file.toString()),
            Map.of(),
            "");
    archive = Files.isRegularFile(file) ? file : null;
  }

  /** A log without the lines in which the JVM repeats those options. */
  static String withoutEcho(String log) {
    return log.replaceAll("(?m)^" + ECHO, "");
  }
}
