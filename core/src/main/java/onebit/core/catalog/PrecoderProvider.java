package onebit.core.catalog;

import java.util.List;
import java.util.Map;
import onebit.core.PublicApi;
import onebit.core.precoding.Precoder;

/**
 * Makes a precoder available by name. A plug-in is a public implementation with a public
 * constructor without arguments, listed in its jar's {@code
 * META-INF/services/onebit.core.catalog.PrecoderProvider}.
 */
@PublicApi
public interface PrecoderProvider {
  /** The name in experiment files: lower-case letters, digits and hyphens. */
  String type();

  /** One line on what the precoder does. */
  String description();

  /** Where it was published, or empty. */
  default String source() {
    return "";
  }

  /** What an experiment may set. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * A {@link onebit.core.precoding.LinearPrecoder} or a {@link
   * onebit.core.precoding.SymbolPrecoder}.
   *
   * @param options checked values, to be read with {@link Option#from}
   */
  Precoder create(Map<String, String> options);
}
