# Two controls shape three streams. A storm gathers and passes, while the wind moves everything from side to side.
#   grainer render examples/weather.yaml --format binaural
#   grainer render examples/weather.yaml --format binaural --set storm=0.2 -o drizzle.wav
tempo: 80
level: 3
sources:
  pluck: ../soundfiles/pluck.wav
  reed: ../soundfiles/reed.wav
reverb: { decay: 3, send: 0.06 }

controls:
  storm: { points: [[0, 0, 1], [28 beats, 1], [32 beats, 1, -2], [48 beats, 0]] }
  wind: { drift: [-1, 1], rate: 0.25 Hz, min: -1, max: 1 }

streams:
  # Drops in a pentatonic scale. They multiply and spread with the storm, and the low ones ring longest.
  - name: rain
    source: pluck
    length: 48 beats
    fade: [0, 4 beats]
    balance: true
    timing: poisson
    density: { follow: storm, to: [3, 900], log: true }
    position: 0
    envelope: expodec
    transpose: { normal: 12, deviation: { follow: storm, to: [3, 9] }, snap: pentatonic }
    duration: { follow: transpose, from: [-12, 36], to: [900 ms, 60 ms], log: true }
    level: { follow: storm, to: [-6, 0] }
    azimuth: { follow: wind, times: 100 }
    elevation: 35
    scatter: { follow: storm, to: [10, 90] }

  # A pulse on the lee side, which fills in as the storm grows.
  - name: gutter
    source: pluck
    start: 8 beats
    length: 36 beats
    gap: 1/4 beat
    probability: { follow: storm, to: [0.1, 1] }
    position: 0
    envelope: expodec
    duration: { follow: gap, times: 2 }
    transpose: { sequence: [-12, -5, 0, -5, 2] }
    level: -6
    azimuth: { follow: wind, times: -60, plus: 180 }

  # An octave of the reed's spectrum, which rises and falls with the wind.
  - name: gusts
    source: reed
    length: 48 beats
    fade: 8 beats
    balance: true
    gap: { range: [15 ms, 35 ms] }
    duration: 250 ms
    scan: { range: [0.2, 0.7] }
    band:
      low: { follow: wind, to: [200 Hz, 1.6 kHz], log: true }
      high: { follow: wind, to: [400 Hz, 3.2 kHz], log: true }
    transpose: { value: -12, spread: { follow: storm, times: 0.5 } }
    level: { follow: storm, to: [-18, -3] }
    azimuth: { follow: wind, times: 150, spread: 20 }
