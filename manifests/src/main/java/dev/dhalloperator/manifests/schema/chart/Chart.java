package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.util.List;
import java.util.Map;

/**
 * The files of a chart that say something about its values.
 *
 * @param location what diagnostics call its folder
 * @param files those of {@link #FILES} that it has
 * @param subcharts the charts in its {@link #SUBCHARTS} folder
 */
public record Chart(String location, Map<String, byte[]> files, List<Chart> subcharts) {
  static final String METADATA = "Chart.yaml";
  static final String VALUES = "values.yaml";
  static final String SCHEMA = "values.schema.json";

  /** Where a chart of Helm 2 lists its dependencies. */
  static final String REQUIREMENTS = "requirements.yaml";

  /** The names of the files that are read. */
  public static final List<String> FILES = List.of(METADATA, VALUES, SCHEMA, REQUIREMENTS);

  /** The name of the folder that holds a chart's subcharts. */
  public static final String SUBCHARTS = "charts";

  /** How a packed subchart's name ends. */
  public static final String ARCHIVE_SUFFIX = ".tgz";

  private static final int DEEPEST = 16;

  /** Refuses a folder that is no chart. */
  public Chart {
    if (!files.containsKey(METADATA)) {
      throw new DhallException(
          Diagnostic.of(Reason.PARSE_ERROR, location + " is no chart: it has no " + METADATA)
              .withHint("Name the folder that holds Chart.yaml, or a .tgz from `helm pull`."));
    }
    files = Map.copyOf(files);
    subcharts = List.copyOf(subcharts);
  }

  /** Whether Helm passes over this entry of {@link #SUBCHARTS}. */
  public static boolean isIgnored(String entry) {
    return entry.startsWith("_") || entry.startsWith(".");
  }

  /** Ends a descent that a link or an archive could make endless. */
  public static void requireShallow(String location, int depth) {
    if (depth > DEEPEST) {
      throw new DhallException(
          Diagnostic.of(
              Reason.LIMIT_EXCEEDED,
              "subcharts are more than %d levels deep at %s".formatted(DEEPEST, location)));
    }
  }

  String locationOf(String file) {
    return location + "/" + file;
  }
}
