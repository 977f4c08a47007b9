package onebit.core.modem;

import java.io.Serializable;

/**
 * What all users together received of one block.
 *
 * @param squaredEvm mean squared error of the scaled received symbols, over the symbol energy
 */
public record ErrorCounts(
    Modulation modulation,
    long bits,
    long bitErrors,
    long symbols,
    long symbolErrors,
    double squaredEvm)
    implements Serializable {}
