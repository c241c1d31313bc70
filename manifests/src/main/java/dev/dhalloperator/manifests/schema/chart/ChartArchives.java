package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.archive.TarReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/** Reads packed charts in memory. All that one of these reads shares one limit on its size. */
public final class ChartArchives {
  /** Helm's own limit. */
  private static final int LARGEST_MIB = 100;

  private static final int HEADER_BYTES = 512;
  private static final int MOST_PADDING = 1024 * 1024;

  private long room = LARGEST_MIB * 1024L * 1024;

  /**
   * Reads a chart, with its subcharts, from the bytes of a {@code .tgz}.
   *
   * @param location what diagnostics call the archive
   * @throws DhallException if it is malformed, too large, or no chart
   */
  public Chart read(String location, byte[] archive) {
    return read(location, archive, 0);
  }

  private Chart read(String location, byte[] archive, int depth) {
    // As in Helm, the name of the folder around everything does not matter.
    var files = new TreeMap<String, byte[]>();
    unpack(location, archive)
        .forEach(
            (path, content) -> {
              var plain = path.replace('\\', '/').replaceFirst("^(\\./)+", "");
              files.put(plain.substring(plain.indexOf('/') + 1), content);
            });
    return chart(location, files, depth);
  }

  private Chart chart(String location, SortedMap<String, byte[]> files, int depth) {
    Chart.requireShallow(location, depth);
    var own = new HashMap<>(files);
    own.keySet().retainAll(Chart.FILES);
    var subcharts = new ArrayList<Chart>();
    var folders = new TreeMap<String, SortedMap<String, byte[]>>();
    for (var file : files.entrySet()) {
      var steps = file.getKey().split("/", 3);
      if (steps.length == 1 || !steps[0].equals(Chart.SUBCHARTS) || Chart.isIgnored(steps[1])) {
        continue;
      }
      var inside = location + "/" + Chart.SUBCHARTS + "/" + steps[1];
      if (steps.length == 3) {
        folders.computeIfAbsent(inside, _ -> new TreeMap<>()).put(steps[2], file.getValue());
      } else if (steps[1].endsWith(Chart.ARCHIVE_SUFFIX)) {
        subcharts.add(read(inside, file.getValue(), depth + 1));
      }
    }
    folders.forEach((inside, content) -> subcharts.add(chart(inside, content, depth + 1)));
    return new Chart(location, own, subcharts);
  }

  private Map<String, byte[]> unpack(String location, byte[] archive) {
    if (archive.length < 2 || archive[0] != 0x1F || archive[1] != (byte) 0x8B) {
      throw malformed(location, "it is not in gzip's format");
    }
    try (var tar = new GZIPInputStream(new ByteArrayInputStream(archive))) {
      var files = wantedFiles(new TarReader(tar), location);
      // Only at its end does gzip compare its checksum.
      reserve(tar.readNBytes(MOST_PADDING).length, location);
      return files;
    } catch (EOFException _) {
      throw malformed(location, "it ends too early");
    } catch (IOException failure) {
      throw malformed(location, String.valueOf(failure.getMessage()));
    }
  }

  private Map<String, byte[]> wantedFiles(TarReader tar, String location) throws IOException {
    var files = new TreeMap<String, byte[]>();
    for (var entry = tar.next(); entry != null; entry = tar.next()) {
      reserve(HEADER_BYTES, location);
      if (entry instanceof TarReader.Entry.File file) {
        reserve(file.size(), location);
        var content = tar.content(file);
        if (isWanted(file.path())) {
          files.put(file.path(), content);
        }
      }
    }
    return files;
  }

  private static boolean isWanted(String path) {
    return path.endsWith(Chart.ARCHIVE_SUFFIX) || Chart.FILES.stream().anyMatch(path::endsWith);
  }

  private void reserve(long size, String location) {
    room -= size;
    if (room < 0) {
      throw new DhallException(
          Diagnostic.of(
              Reason.LIMIT_EXCEEDED,
              "the chart unpacks to more than %d MiB, at %s".formatted(LARGEST_MIB, location)));
    }
  }

  private static DhallException malformed(String location, String cause) {
    return new DhallException(
        Diagnostic.of(Reason.PARSE_ERROR, location + " is no packed chart: " + cause)
            .withHint("Name a .tgz from `helm pull`, or the folder that holds Chart.yaml."));
  }
}
