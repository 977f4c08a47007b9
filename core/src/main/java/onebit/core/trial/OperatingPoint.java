package onebit.core.trial;

import java.io.Serializable;

/** One point of a sweep: K, N_BS, P_BS and the channel error α. */
public record OperatingPoint(int users, int antennas, double powerDbm, double csiError)
    implements Serializable {}
