package onebit.core.precoding;

/**
 * {@code zf-unquantized}: the pseudo-inverse with ideal converters, for equal SINR at all users.
 */
public record ZfUnquantized() implements LinearPrecoder {
  @Override
  public void checkShape(int users, int antennas) {
    ZeroForcing.requireEnoughAntennas(users, antennas);
  }

  @Override
  public Design design(Problem problem) {
    return Design.of(ZeroForcing.equalGain(problem), problem.powerWatts(), AntennaPower.MATCHED, 0)
        .unquantized();
  }
}
