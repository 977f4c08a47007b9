package onebit.core.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers that depend on their key alone: the seed, the realization, the purpose and an
 * index such as the user. Partitioning, retries and the rest of a sweep cannot change a draw.
 */
public final class RandomStream {
  private final UniformRandomProvider source;
  private final ZigguratSampler.NormalizedGaussian normal;

  private RandomStream(UniformRandomProvider source) {
    this.source = source;
    this.normal = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /** The stream of one key. Stored results depend on the spelling of {@code purpose}. */
  public static RandomStream of(long seed, long realization, String purpose, int index) {
    long key = absorb(absorb(absorb(0, seed), realization), index);
    for (int at = 0; at < purpose.length(); at++) {
      key = absorb(key, purpose.charAt(at));
    }
    SplitMix64 state = new SplitMix64(key);
    return new RandomStream(
        new L64X128Mix(state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong()));
  }

  /** Uniform in [0, 1). */
  public double uniform() {
    return source.nextDouble();
  }

  /** Uniform among 0 to {@code bound} - 1. */
  public int below(int bound) {
    return source.nextInt(bound);
  }

  /** Real Gaussian with mean 0 and variance 1. */
  public double gaussian() {
    return normal.sample();
  }

  private static long absorb(long key, long word) {
    return new SplitMix64(new SplitMix64(key).nextLong() ^ word).nextLong();
  }
}
