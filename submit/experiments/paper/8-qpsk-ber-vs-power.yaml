# Whether the BER saturates with power, and whether SQUID's gets worse. SQUID runs twice: scaled
# for users of unequal gain, which is the default, and as published.
seed: 1
realizations: 500
channels:
  model: uma-los
sweep:
  users: 10
  antennas: 128
  power_dbm: 0:5:40
precoders:
  - opt
  - opt-dummy
  - zf-opt-pwr
  - zf-zf-pwr
  - zf-equal-pwr
  - squid
  - {type: squid, scaling: none, noise_floor: 0, label: squid-published}
baseline: opt-dummy
modulations: [qpsk]
symbols: 100
figures:
  - name: qpsk-ber-vs-power
    title: Uncoded BER of QPSK for 10 users
    x: power_dbm
    y: ber
