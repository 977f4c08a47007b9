# Each precoder is designed on an estimate of the channel and scored on the true one.
# At an error of 1 the estimate is pure noise.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 10
  antennas: 128
  power_dbm: 30
  csi_error: 0:0.1:1
precoders: [opt, opt-dummy, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, squid]
baseline: opt-dummy
modulations: [qpsk]
symbols: 100
figures:
  - name: qpsk-ber-vs-csi-error
    title: Uncoded BER of QPSK for 10 users at 30 dBm
    x: csi_error
    y: ber
