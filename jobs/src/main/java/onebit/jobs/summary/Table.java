package onebit.jobs.summary;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result table. A cell is a String, a Long, a Double, or null where there is no value. */
public record Table(TableKind kind, List<Row> rows) {

  /** One row, with its cells in the order of the kind's columns. */
  public record Row(TableKind kind, List<@Nullable Object> cells) implements Serializable {
    public @Nullable Object get(String column) {
      return cells.get(kind.indexOf(column));
    }

    /** The cell as text; empty where there is no value. */
    public String text(String column) {
      Object cell = get(column);
      return cell == null ? "" : cell.toString();
    }

    /** The cell as a number; NaN where there is no value. */
    public double number(String column) {
      return get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }
}
