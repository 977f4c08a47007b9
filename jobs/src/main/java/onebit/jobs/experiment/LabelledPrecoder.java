package onebit.jobs.experiment;

import java.io.Serializable;
import onebit.core.precoding.PrecoderSpec;

/** A precoder, with every option spelled out, under the name that it has in the results. */
public record LabelledPrecoder(String label, PrecoderSpec spec) implements Serializable {}
