# A MIDI phrase. Each note of the melody is a reed that opens into a cloud, over plucked chords that a pedal holds.
#   grainer render examples/keys.yaml --format binaural
level: 6
sources:
  reed: ../soundfiles/reed.wav
  pluck: ../soundfiles/pluck.wav
room: { size: [14, 10, 5] }
reverb: { decay: 2.2, send: 0.02 }

streams:
  - name: melody
    notes: { file: ../soundfiles/tune.mid, track: 2, root: A3 }
    source: reed
    length: 4 # of the longest note
    fade: [40 ms, 300 ms]
    balance: true
    density: { follow: velocity, to: [30, 120] }
    duration: { range: [80 ms, 140 ms] }
    position: { line: [0.3, 3], spread: 0.05 }
    azimuth: { follow: note, from: [A3, A4], to: [50, -50] } # low notes on the left
    elevation: 15
    scatter: { points: [[0, 0], [1.5, 70]] }
    distance: 2.5

  - name: chords
    notes: { file: ../soundfiles/tune.mid, track: 3, root: A2 }
    source: pluck
    length: 5
    fade: [0, 400 ms]
    gap: { line: [90 ms, 250 ms] }
    duration: 250 ms
    position: { line: [0, 1.5] }
    level: { line: [0, -12] }
    azimuth: { drift: [70, 290], rate: 0.4 } # each note wanders on its own
    distance: 3
