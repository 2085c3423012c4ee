# A phrase four times slower, with no buzz: each grain is two periods of the voice, and follows the last by one period.
#   grainer render examples/clean-stretch.yaml --format binaural
level: -3
sources:
  voice: ../soundfiles/phrase.wav
reverb: { decay: 2, send: 0.03 }

streams:
  - &stretch
    name: slow
    length: 17
    align: periods
    gap: { follow: period }
    duration: { follow: period, times: 2 }

  # The pace of the grains is the pitch, so these two sing a fifth above and an octave below with the same vowels.
  - <<: *stretch
    name: fifth
    gap: { follow: period, times: 0.667 }
    level: { line: [-40, -6, -3] }
    azimuth: 70
  - <<: *stretch
    name: octave
    gap: { follow: period, times: 2 }
    level: { line: [-60, -20, 0] }
    azimuth: -70
