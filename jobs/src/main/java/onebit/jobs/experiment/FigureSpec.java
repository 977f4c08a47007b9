package onebit.jobs.experiment;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A figure that an experiment names.
 *
 * @param name the stem of the figure's files
 * @param x users, antennas, power_dbm or csi_error; for a CDF, sum_rate or min_rate
 * @param y one panel each: sum_rate, min_rate, diagonal_metric, ber, ser or evm; or cdf alone
 * @param series the columns whose values tell the curves apart
 * @param filter for each column, the values to keep: strings for precoder and modulation, else
 *     doubles
 */
public record FigureSpec(
    String name,
    @Nullable String title,
    String x,
    List<String> y,
    List<String> series,
    Map<String, List<Object>> filter) {}
