# The paper does not name a noise figure. This is its main comparison with 9 dB in place of 0.
seed: 1
realizations: 500
channels:
  model: uma-los
noise_figure_db: 9
sweep:
  users: [2, 4, 10, 15]
  antennas: 128
  power_dbm: [24, 30]
precoders: [opt, opt-dummy, opt-dummy-equal-pwr, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, squid]
baseline: opt-dummy
modulations: [qpsk, 16qam]
