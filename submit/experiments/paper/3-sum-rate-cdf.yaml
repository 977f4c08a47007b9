# The distribution of the sum rate over the drops, for few users and for many.
# The baseline is the strongest ZF variant.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: [4, 10]
  antennas: 128
  power_dbm: 24
precoders: [opt-dummy, zf-opt-pwr, zf-zf-pwr]
baseline: zf-opt-pwr
figures:
  - name: sum-rate-cdf
    title: Distribution of the sum rate
    x: sum_rate
    y: cdf
