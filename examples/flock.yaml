# A flock circles the listener, takes fright, scatters and settles. Each chirp rides a bird.
#   grainer render examples/flock.yaml --format binaural
level: 15
sources:
  reed: ../soundfiles/reed.wav
room:
  walls:
    floor: { distance: 1.7, reflection: 0.4 }
reverb: { decay: 1.8, send: 0.01 }

controls:
  alarm: { points: [[0, 0], [11, 0.1], [13, 1, -3], [24, 0]] }

streams:
  - name: chirps
    length: 24
    fade: [2, 4]
    balance: true
    timing: poisson
    density: { follow: alarm, to: [25, 500], log: true }
    duration: { range: [40 ms, 140 ms] }
    scan: { range: [0.2, 0.7] }
    transpose: { normal: { follow: alarm, to: [31, 38] }, deviation: 2 }
    glide: { range: [-7, 7] }
    filter: { type: band-pass, frequency: { range: [2 kHz, 6 kHz], log: true }, q: 2 }
    level: 6
    azimuth: { line: [0, 540] }
    elevation: { follow: alarm, to: [20, 55] }
    distance: { line: [14, 6, 9, 18] }
    flock:
      birds: 120
      radius: { follow: alarm, to: [1.5, 4] }
      speed: { follow: alarm, to: [3, 14] }
    move: stream
