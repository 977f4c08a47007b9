package onebit.jobs.experiment;

import java.util.List;
import onebit.core.BadInputException;
import onebit.core.modem.Modulation;
import onebit.core.trial.TrialSettings;
import onebit.datasets.source.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A checked experiment.
 *
 * @param realizations null for all that the named channels hold
 * @param baseline the label that the other precoders are compared with
 * @param stopRelativeError a point stops once its intervals are this tight; null runs all
 * @param figures empty for the default figures
 */
public record Experiment(
    String name,
    @Nullable Integer realizations,
    ChannelChoice channels,
    Grid grid,
    List<LabelledPrecoder> precoders,
    List<Modulation> modulations,
    TrialSettings settings,
    String baseline,
    @Nullable Double stopRelativeError,
    List<FigureSpec> figures) {

  /**
   * This experiment on channels of the given size, with the realizations, users and antennas that
   * it leaves open set to all that there are, and every check made that waited for them.
   *
   * @throws BadInputException if it asks for more than there is, or a precoder refuses the shape
   */
  public Experiment fitTo(Shape stored) {
    return ExperimentReader.fit(this, stored);
  }
}
