# The set-up of Jacobsson et al., "Quantized Precoding for Massive MU-MIMO" (2017): i.i.d. Rayleigh
# fading, equal antenna power, no dither, SQUID as published. reference/rayleigh-ber.csv holds what
# their simulator gives, under the same labels.
name: rayleigh
seed: 1
realizations: 400
channels:
  model: rayleigh
noise_dbm: 0 # The channel has unit gain, so power_dbm is the SNR in dB.
sweep:
  users: 16
  antennas: 128
  power_dbm: -12:4:12
precoders:
  - zf-unquantized
  - mrt
  - {type: zf-equal-pwr, dither: none, label: zf}
  - wiener
  - {type: squid, scaling: none, noise_floor: 0}
baseline: zf
modulations: [qpsk]
symbols: 32
figures:
  - name: ber-vs-snr
    title: Uncoded BER of QPSK in Rayleigh fading, where dBm are dB of SNR
    x: power_dbm
    y: ber
