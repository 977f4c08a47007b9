package onebit.jobs.sweep;

import java.io.Serializable;
import onebit.core.trial.OperatingPoint;

/** One precoder, by its label, at one operating point: it has one trial a realization. */
public record Cell(OperatingPoint point, String precoder) implements Serializable {}
