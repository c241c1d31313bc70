package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.manifests.schema.chart.Chart;
import dev.dhalloperator.manifests.schema.chart.ChartArchives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** Reads the chart that the user named: a folder, or an archive. */
final class ChartInput {
  private final Invocation call;
  private final ChartArchives archives = new ChartArchives();

  private ChartInput(Invocation call) {
    this.call = call;
  }

  static Chart read(Invocation call, String typed) {
    if (typed.contains("://")) {
      throw CommandException.usage(
          "--chart takes a folder or a .tgz file; download the chart first, with `helm pull`");
    }
    return new ChartInput(call).chart(typed.replaceFirst("(?<=.)/+$", ""), 0);
  }

  private Chart chart(String typed, int depth) {
    Chart.requireShallow(typed, depth);
    if (typed.equals("-") || !isFolder(typed)) {
      var archive = call.read(typed);
      return archives.read(archive.name(), archive.bytes());
    }
    var files = new HashMap<String, byte[]>();
    for (var name : Chart.FILES) {
      if (Files.exists(call.path(typed).resolve(name))) {
        files.put(name, call.read(typed + "/" + name).bytes());
      }
    }
    var subcharts = new ArrayList<Chart>();
    for (var entry : subchartsIn(typed + "/" + Chart.SUBCHARTS)) {
      subcharts.add(chart(entry, depth + 1));
    }
    return new Chart(typed, files, subcharts);
  }

  private List<String> subchartsIn(String folder) {
    if (!isFolder(folder)) {
      return List.of();
    }
    try (var entries = Files.list(call.path(folder))) {
      return entries
          .map(Path::getFileName)
          .map(Path::toString)
          .filter(name -> !Chart.isIgnored(name))
          .map(name -> folder + "/" + name)
          .filter(entry -> entry.endsWith(Chart.ARCHIVE_SUFFIX) || isFolder(entry))
          .sorted()
          .toList();
    } catch (IOException _) {
      throw CommandException.fault("cannot list the directory " + folder);
    }
  }

  private boolean isFolder(String typed) {
    return Files.isDirectory(call.path(typed));
  }
}
