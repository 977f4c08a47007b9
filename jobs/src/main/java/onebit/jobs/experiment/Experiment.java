package onebit.jobs.experiment;

import java.util.List;
import onebit.core.modem.Modulation;
import onebit.core.trial.TrialSettings;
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
    List<FigureSpec> figures) {}
