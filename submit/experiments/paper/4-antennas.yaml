# Whether the gap to ZF shrinks as the array grows. With the proposed design as the baseline,
# comparisons.csv holds that gap for both ZF variants.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 1:15
  antennas: [32, 64, 128]
  power_dbm: 24
precoders: [opt-dummy, zf-opt-pwr, zf-zf-pwr]
baseline: opt-dummy
figures:
  - name: sum-rate-by-antennas
    title: Ergodic sum rate for three array sizes
    x: users
    y: sum_rate
