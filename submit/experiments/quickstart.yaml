# The paper's six linear precoders against the number of users, on 3GPP UMa line-of-sight channels.
# Copy this file to start an experiment of your own; docs/experiments.md explains every key.
name: quickstart
seed: 1
realizations: 100
channels:
  model: uma-los
  array: ula
sweep:
  users: [1, 2, 4, 7, 10, 15]
  antennas: 128
  power_dbm: 24
precoders: [opt, opt-dummy, opt-dummy-equal-pwr, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr]
