# How close to diagonal the covariance of the quantization noise is, with and without dummy users.
# Algorithm 1 assumes that it is diagonal, which is a metric of 1.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 1:15
  antennas: 128
  power_dbm: 24
precoders: [opt, opt-dummy]
baseline: opt
figures:
  - name: diagonal-metric
    title: Diagonal metric of the quantization noise
    x: users
    y: diagonal_metric
