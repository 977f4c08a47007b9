package onebit.jobs.summary;

import java.util.List;
import java.util.Locale;

/** The result tables and their columns, which are a public contract. */
public enum TableKind {
  /** Linear precoders only. {@code realizations} counts the failed ones too. */
  RATES(
      "precoder,users,antennas,power_dbm,csi_error",
      "realizations,failed,sum_rate,sum_rate_low,sum_rate_high,min_rate,min_rate_low,min_rate_high,"
          + "diagonal_metric,diagonal_metric_low,diagonal_metric_high,stop_reason"),
  /** With no errors, {@code ber} is 0 and {@code ber_high} is the bound to show; so for ser. */
  BER(
      "precoder,modulation,users,antennas,power_dbm,csi_error",
      "realizations,failed,bits,bit_errors,ber,ber_low,ber_high,symbols,symbol_errors,ser,ser_low,"
          + "ser_high,evm,evm_low,evm_high,stop_reason,realizations_with_errors"),
  /** Quantiles of sum_rate and min_rate. A bound is null where the sample is too small for it. */
  CDF(
      "precoder,users,antennas,power_dbm,csi_error,metric,probability",
      "value,value_low,value_high"),
  /** Precoder less baseline, paired by realization, in sum_rate, min_rate and ber. */
  COMPARISONS(
      "precoder,baseline,modulation,users,antennas,power_dbm,csi_error,metric",
      "realizations,difference,difference_low,difference_high");

  private final int keyCount;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> columns;

  TableKind(String keys, String values) {
    keyCount = keys.split(",", -1).length;
    columns = List.of((keys + "," + values).split(",", -1));
  }

  public List<String> columns() {
    return columns;
  }

  /** The stem of the table's files. */
  public String stem() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How many leading columns name a row, and order the table. */
  int keyCount() {
    return keyCount;
  }

  int indexOf(String column) {
    int index = columns.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException(stem() + " has no column " + column);
    }
    return index;
  }
}
