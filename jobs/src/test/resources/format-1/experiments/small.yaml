realizations: 6
sweep: {users: [1, 2], antennas: 8, power_dbm: 10}
precoders: [opt-dummy, zf-opt-pwr, {type: squid, scaling: none, noise_floor: 0, label: published}]
modulations: [qpsk]
symbols: 20
figures: [{name: rates, x: users, y: [sum_rate, min_rate], filter: {precoder: [opt-dummy]}}]
