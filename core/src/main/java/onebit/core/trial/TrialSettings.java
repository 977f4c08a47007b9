package onebit.core.trial;

import java.io.Serializable;
import java.util.List;

/**
 * What all trials of an experiment share.
 *
 * @param targetSqinrDb one target for all users, or one each, of which a trial takes the first K
 * @param symbols the length of a block in link simulations
 */
public record TrialSettings(long seed, double noiseDbm, List<Double> targetSqinrDb, int symbols)
    implements Serializable {
  public TrialSettings {
    targetSqinrDb = List.copyOf(targetSqinrDb);
  }
}
