package onebit.datasets.source;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about a channel file; null leaves it to the reader.
 *
 * @param axes the axes in the file's order, such as {@code user,antenna,realization}
 */
public record ReadOptions(@Nullable String variable, @Nullable String axes) {
  public static final ReadOptions NONE = new ReadOptions(null, null);
}
