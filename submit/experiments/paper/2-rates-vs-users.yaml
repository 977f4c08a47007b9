# Ergodic rates of the paper's six linear precoders. The baseline is ZF with ZF's own antenna
# powers, so comparisons.csv shows what optimal powers add and what optimal beams add to that.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 1:15
  antennas: 128
  power_dbm: 24
precoders: [opt, opt-dummy, opt-dummy-equal-pwr, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr]
baseline: zf-zf-pwr
figures:
  - name: rates-vs-users
    title: Ergodic sum and minimum rate
    x: users
    y: [sum_rate, min_rate]
