# The paper does not name its array. This is its main comparison on 8 rows by 16 columns.
seed: 1
realizations: 500
channels:
  model: uma-los
  array: 8x16
sweep:
  users: [2, 4, 10, 15]
  antennas: 128
  power_dbm: [24, 30]
precoders: [opt, opt-dummy, opt-dummy-equal-pwr, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, squid]
baseline: opt-dummy
modulations: [qpsk, 16qam]
