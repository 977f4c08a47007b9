package onebit.datasets.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;

/** Stored channels, open for reading by one thread. Reading in rising order is the fast way. */
public interface ChannelSource extends Closeable {
  Shape shape();

  /** The users x antennas channel of a realization, counted from 0. Every entry is finite. */
  ComplexMatrix read(int realization) throws IOException;

  /** One line that tells the user how the source was read: format, variable and axes. */
  String reading();

  /** Doubts about that reading, such as axes that look swapped. */
  List<String> warnings();
}
