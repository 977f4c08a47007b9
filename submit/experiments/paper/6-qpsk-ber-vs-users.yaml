# Uncoded QPSK. Against Algorithm 1, comparisons.csv shows both what dummy users do to the BER
# and how far ahead SQUID is.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 1:15
  antennas: 128
  power_dbm: 24
precoders: [opt, opt-dummy, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, squid]
baseline: opt
modulations: [qpsk]
symbols: 100
figures:
  - name: qpsk-ber-vs-users
    title: Uncoded BER of QPSK at 24 dBm
    x: users
    y: ber
