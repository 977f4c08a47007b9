package onebit.core.precoding;

import onebit.core.PublicApi;

/** A precoder that is designed once for a channel, whatever the symbols. It has an exact SQINR. */
@PublicApi
public interface LinearPrecoder extends Precoder {
  /**
   * The design for one channel.
   *
   * @throws UnsolvableException if there is none for this channel
   */
  Design design(Problem problem);
}
