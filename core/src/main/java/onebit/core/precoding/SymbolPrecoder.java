package onebit.core.precoding;

import onebit.core.PublicApi;
import onebit.core.linalg.ComplexMatrix;

/** A precoder that chooses the antenna signal for each vector of symbols. It has a BER only. */
@PublicApi
public interface SymbolPrecoder extends Precoder {
  /**
   * The N x T antenna signal in √W, radiating P_BS, for a K x T block of unit-energy symbols.
   *
   * @throws UnsolvableException if there is none for this channel
   */
  ComplexMatrix precode(Problem problem, ComplexMatrix symbols);
}
