package onebit.core.modem;

/** A Gray-mapped constellation of unit mean energy. */
public enum Modulation {
  BPSK("bpsk", "BPSK"),
  QPSK("qpsk", "QPSK"),
  PSK8("8psk", "8PSK"),
  QAM16("16qam", "16-QAM"),
  QAM64("64qam", "64-QAM");

  private final String key;
  private final String title;

  Modulation(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /** The name in experiment files and result tables. */
  public String key() {
    return key;
  }

  /** The name in figures. */
  public String title() {
    return title;
  }
}
