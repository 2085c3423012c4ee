# Three things pass a listener who stands in a street. The house fronts and the ground each return their own Doppler shift.
#   grainer render examples/fly-by.yaml --format binaural
level: 7
air: true
sources:
  reed: ../soundfiles/reed.wav
  horn:
    partials:
      - { frequency: 660, amplitude: 0.3 }
      - { frequency: 1320, amplitude: 0.1 }
      - { frequency: 1980, amplitude: 0.1 }
      - { frequency: 3300, amplitude: 0.05 }
  pluck: ../soundfiles/pluck.wav
room:
  reflection: 0.6
  walls:
    front: { distance: 9 }
    back: { distance: 4 }
    floor: { distance: 1.7 }
reverb: { decay: 1.4, send: 0.01 }

streams:
  # A car from left to right at 20 m/s. Its overlapping grains ride the stream's line, and so sound as one engine.
  - name: car
    source: reed
    length: 7
    fade: 1
    density: 40
    duration: 150 ms
    scan: { range: [0.2, 0.7] }
    transpose: { pick: [-24, -12] }
    x: 3
    y: { line: [70, -70] }
    move: stream

  # One long grain with a siren's wail, the other way at 30 m/s.
  - name: siren
    source: horn
    start: 5
    length: 0.1
    gap: 1
    duration: 6
    envelope: tukey
    glide: { by: 2, curve: sine, cycles: 9 }
    x: 6
    y: -90
    move: { y: 180 }

  # Ringing darts that shoot over the head from the front, each on its own line.
  - name: darts
    source: pluck
    start: 10
    length: 6
    timing: poisson
    density: { line: [2, 25, 2] }
    duration: 0.4
    position: 0
    transpose: { range: [12, 31], snap: pentatonic }
    filter: { type: band-pass, frequency: { range: [1 kHz, 5 kHz], log: true }, q: 3 }
    level: 6
    x: 8
    y: { normal: 0, deviation: 2 }
    z: { range: [1, 3] }
    move: { x: -11 }
