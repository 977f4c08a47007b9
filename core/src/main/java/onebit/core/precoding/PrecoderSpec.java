package onebit.core.precoding;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import onebit.core.PublicApi;

/** A precoder by name: its type and its options as text, in the order of their keys. */
@PublicApi
public record PrecoderSpec(String type, Map<String, String> options) implements Serializable {
  public PrecoderSpec {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }
}
