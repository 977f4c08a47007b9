package onebit.datasets.formats;

import java.io.IOException;

/** Work on a file that is put off until its result is wanted. */
@FunctionalInterface
interface Lazy<T> {
  T get() throws IOException;
}
