package onebit.datasets.source;

import java.io.Serializable;

/** The size of a set of channels. */
public record Shape(int users, int antennas, int realizations) implements Serializable {}
