package onebit.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import onebit.core.link.Decibels;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Gains;
import onebit.datasets.source.Shape;
import onebit.datasets.source.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = {
      "Show the shape, gains and conditioning of stored channels.",
      "It reads every entry, says how it read them, and warns of what looks wrong."
    },
    sortOptions = false,
    footer = {"", "Example:", "  onebit inspect drops.mat --variable sim.channel.H"})
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SourceOptions source;
  @Mixin private NoiseOptions noise;

  @Override
  public Integer call() throws IOException {
    double noiseDbm = noise.dbm();
    PrintWriter err = spec.commandLine().getErr();
    try (ChannelSource channels = source.open(err)) {
      Survey survey = Survey.of(channels);
      Shape shape = channels.shape();
      DoubleSummaryStatistics gains = survey.userGains();
      print("Source:        %s", source.name);
      print("Reading:       %s", channels.reading());
      print("Users:         %d", shape.users());
      print("Antennas:      %d", shape.antennas());
      print("Realizations:  %d", shape.realizations());
      print(
          "Gain:          mean %.1f dB an antenna; weakest user %.1f dB, strongest %.1f dB",
          Decibels.fromRatio(gains.getAverage()),
          Decibels.fromRatio(gains.getMin()),
          Decibels.fromRatio(gains.getMax()));
      print("Conditioning:  %s", conditioning(survey.conditionNumbers(), shape.realizations()));
      survey.warnings().forEach(warning -> err.println("warning: " + source.name + ": " + warning));
      Gains.warning(gains.getAverage(), noiseDbm)
          .ifPresent(warning -> err.println("warning: " + warning));
    }
    return 0;
  }

  private static String conditioning(List<Double> sorted, int realizations) {
    if (sorted.isEmpty()) {
      return "not computed for matrices this large";
    }
    int count = sorted.size();
    return String.format(
        Locale.ROOT,
        "condition number %.3g in the median, from %.3g to %.3g%s",
        (sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2,
        sorted.get(0),
        sorted.get(count - 1),
        count < realizations ? ", on " + count + " evenly spaced realizations" : "");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void print(String format, Object... values) {
    spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
  }
}
