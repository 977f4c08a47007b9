package onebit.datasets.parquet;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;

/**
 * The rows of a column of double lists, in one row group. It copies a row's values in bulk, as
 * Parquet's value-by-value reader takes longer over a channel than Algorithm 1 does.
 *
 * <p>It reads what {@link RowWriter} writes: plain version 1 pages, each of whole rows.
 */
final class DoubleLists {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private int[] lengths = new int[0];
  private int rows;
  private int nextRow;
  private DoubleBuffer values = DoubleBuffer.allocate(0);

  DoubleLists(ColumnDescriptor column, PageReader pages) {
    this.column = column;
    this.pages = pages;
  }

  double[] next() throws IOException {
    if (nextRow == rows) {
      openPage();
    }
    double[] list = new double[lengths[nextRow++]];
    values.get(list);
    return list;
  }

  /** A page holds its repetition levels, then its definition levels, then its values. */
  private void openPage() throws IOException {
    if (!(pages.readPage() instanceof DataPageV1 page)
        || page.getValueEncoding() != Encoding.PLAIN) {
      throw new IOException(column + " has a page that onebit did not write");
    }
    int count = page.getValueCount();
    ByteBufferInputStream bytes = page.getBytes().toInputStream();
    ValuesReader repeated =
        page.getRlEncoding().getValuesReader(column, ValuesType.REPETITION_LEVEL);
    repeated.initFromPage(count, bytes);
    ValuesReader defined =
        page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    defined.initFromPage(count, bytes);
    values = bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();

    if (lengths.length < count) {
      lengths = new int[count];
    }
    rows = 0;
    nextRow = 0;
    for (int at = 0; at < count; at++) {
      if (repeated.readInteger() == 0) {
        lengths[rows++] = 0;
      }
      // An empty list has one entry, of definition level 0.
      lengths[rows - 1] += defined.readInteger();
    }
  }
}
