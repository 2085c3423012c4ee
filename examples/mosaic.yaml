# A string and a reed speak a phrase. Each grain is the spot of theirs that sounds most like the voice at that moment.
#   grainer render examples/mosaic.yaml --format binaural
level: -5
sources:
  voice: ../soundfiles/phrase.wav
  pluck: ../soundfiles/pluck.wav
  reed: ../soundfiles/reed.wav
reverb: { decay: 1.2, send: 0.04 }

streams:
  # The voice itself, once, on the left.
  - name: voice
    source: voice
    length: 0.1
    gap: 1
    duration: 4.3
    position: 0
    envelope: rectangle
    azimuth: 45

  # The mosaic, at the same pace and on the voice's own tune.
  - &echo
    name: echo
    source: { pick: [pluck, reed] }
    start: 4.5
    length: 4.3
    density: 80
    duration: 40 ms
    match: { like: voice, among: 3 }
    tune: { follow: fundamental, of: voice }
    azimuth: -45

  # Three times slower and all around. Bright spots rise, and the tune keeps to a scale.
  - <<: *echo
    name: cloud
    start: 9
    length: 13
    balance: true
    duration: 150 ms
    match: { like: voice, among: 12 }
    tune: { follow: fundamental, of: voice, times: { pick: [1, 2, 3] }, snap: pentatonic }
    azimuth: { range: [-180, 180] }
    elevation: { follow: brightness, from: [400, 3000], to: [-10, 70] }
