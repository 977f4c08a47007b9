package onebit.benchmarks;

/** The most arithmetic that one core can do: multiply-adds on registers, and nothing else. */
interface Peak {
  /** Floating-point operations in one call, at any vector width. */
  int OPERATIONS = 3 << 20;

  double[] run();
}
