package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.plan.LocalFiles;
import dev.dhalloperator.cli.plan.OtherRef;
import dev.dhalloperator.cli.plan.Planning;
import dev.dhalloperator.cli.plan.Proposal;
import dev.dhalloperator.cli.plan.SourceChoice;
import dev.dhalloperator.cli.plan.WrittenConfigs;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.Report;
import dev.dhalloperator.cli.report.ReportOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Asks the operator what a change would do, through a DhallPlan. */
public final class PlanCommand implements Command {
  private static final String TIMEOUT = "2m";

  private static final Option NAME =
      Option.withValue("--name", "NAME", "Plan this config of the cluster, in place of a manifest");
  private static final Option REF =
      Option.withValue("--ref", "REF", "Read this branch, refs/tags/NAME or whole commit hash");
  private static final Option SOURCE =
      Option.withValue("--source", "DIR", "Read this folder in place of spec.source");

  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(Option.FILE, NAME, REF, SOURCE));
    options.addAll(ReportOptions.ALL);
    options.addAll(ClusterOptions.after());
    return new Usage(
        "plan",
        "Ask the cluster what a change would do",
        "[FILE...]",
        options,
        List.of(
            "dhallctl plan shop.yaml",
            "# With the files of this checkout, committed or not",
            "dhallctl plan shop.yaml --source .",
            "# The config in the cluster, as it would be at another branch",
            "dhallctl plan --name shop --ref my-branch -o markdown --fail-on prune"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    call.refuseTogether(REF, SOURCE);
    if (call.has(NAME) && (call.has(Option.FILE) || !call.operands().isEmpty())) {
      throw CommandException.usage("give a manifest or --name, not both");
    }
    SourceChoice source = source(call);
    List<ConfigReport> configs = new ArrayList<>();
    if (call.has(NAME)) {
      Cluster.use(
          call,
          TIMEOUT,
          cluster -> {
            Proposal stored = Proposal.stored(cluster.get(Resource.CONFIG, call.required(NAME)));
            configs.addAll(new Planning(cluster, source, call::warn).of(List.of(stored)));
          });
    } else {
      WrittenConfigs written = WrittenConfigs.read(call);
      configs.addAll(written.invalid());
      if (!written.valid().isEmpty()) {
        Cluster.use(
            call,
            TIMEOUT,
            cluster ->
                configs.addAll(new Planning(cluster, source, call::warn).of(written.valid())));
      }
    }
    ReportOptions.deliver(call, new Report("the cluster", configs));
  }

  private static SourceChoice source(Invocation call) {
    if (call.has(SOURCE)) {
      return new LocalFiles(call, call.required(SOURCE));
    }
    return call.has(REF) ? OtherRef.parse(call.required(REF)) : SourceChoice.AS_WRITTEN;
  }
}
