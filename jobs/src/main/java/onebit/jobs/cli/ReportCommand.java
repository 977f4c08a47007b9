package onebit.jobs.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import onebit.datasets.source.Location;
import onebit.jobs.run.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Draw a finished run's figures and page again, from its stored tables.",
    footer = {"", "Example:", "  onebit report runs/quickstart"})
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder that a run wrote.")
  private String folder;

  @Override
  public Integer call() throws IOException {
    Location out = Location.of(folder);
    Reports.redraw(out);
    spec.commandLine().getOut().println("Report: " + out.resolve(Reports.PAGE));
    return 0;
  }
}
