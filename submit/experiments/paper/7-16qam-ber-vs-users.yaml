# Uncoded 16-QAM, where the amplitude matters too and each user estimates its scale blindly.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 1:15
  antennas: 128
  power_dbm: 30
precoders: [opt, opt-dummy, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, squid]
baseline: opt-dummy
modulations: [16qam]
symbols: 100
figures:
  - name: 16qam-ber-vs-users
    title: Uncoded BER of 16-QAM at 30 dBm
    x: users
    y: ber
