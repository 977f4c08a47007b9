package onebit.core.precoding;

/** {@code mrt}: the streams Hᴴ, quantized, with equal antenna power and no dither. */
public record Mrt() implements LinearPrecoder {
  @Override
  public Design design(Problem problem) {
    QuantizerInput input = new QuantizerInput(problem.channel());
    return Design.of(input, problem.powerWatts(), AntennaPower.EQUAL, 0);
  }
}
