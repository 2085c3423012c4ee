#!/bin/sh
# Makes the files in this folder with other programs' encoders: ffmpeg, sox, flac, oggenc and opusenc.
# Unless said otherwise, each holds 3000 frames at 44100 Hz, and channel c, from 0,
# is 0.5 sin(2 pi 441 (c + 1) t).
set -eu
tones() {
  waves=$(seq "$1" | sed 's/.*/0.5*sin(2*PI*441*&*t)/' | paste -sd'|' -)
  shift
  ffmpeg -v error -y -f lavfi -i "aevalsrc=$waves:s=44100,atrim=end_sample=3000" -bitexact "$@"
}
tones 2 -c:a pcm_s32le tones.wav
sox -D tones.wav -b 16 -B rifx.wav
flac -s -f --no-padding --no-seektable -b 1024 -o 32-bit.flac tones.wav 2>/dev/null
rm tones.wav
tones 2 -metadata_header_padding 0 -c:a flac -sample_fmt s16 -frame_size 576 -f flac - >no-length.flac
tones 8 -sample_fmt s16 -metadata_header_padding 0 -lpc_type fixed -frame_size 1024 eight.flac
tones 1 -c:a pcm_s16le -rf64 always rf64.wav
tones 1 -c:a pcm_s24le integer.w64
tones 1 -c:a pcm_s24be integer.aiff
tones 1 -c:a pcm_s16le swapped.aifc
tones 1 -c:a pcm_f32be float.aifc
tones 1 -c:a pcm_alaw a-law.caf
tones 4 -c:a pcm_s8 four.caf
tones 2 -sample_fmt s16 -c:a flac -frame_size 1024 -page_duration 1000 flac.oga
tones 6 -f wav - | opusenc --quiet --ignorelength --serial 1 --padding 0 - six.opus
tones 2 -q:a 8 stereo.ogg
tones 2 -q:a 8 -page_duration 1000 paged.ogg
tones 6 -q:a 8 six.ogg
tones 2 -q:a 2 variable.mp3
tones 1 -b:a 128k constant.mp3

# 6000 frames of noise in bursts, which call for short blocks, at the rate $2. Of $1 channels, the first is silent.
bursts() {
  waves=$(seq 2 "$1" | sed 's/.*/(random(0)-0.5)*(0.02+exp(-mod(n+700*&,2500)\/100))/' | paste -sd'|' -)
  rate=$2
  shift 2
  ffmpeg -v error -y -f lavfi -i "aevalsrc='0|$waves':s=$rate,atrim=end_sample=6000" -bitexact "$@"
}
bursts 4 44100 bursts-4.ogg
bursts 2 44100 -f wav - | oggenc -Q -s 1 --advanced-encode-option disable_coupling=1 -o bursts-uncoupled.ogg -
bursts 2 44100 -q:a 0 bursts-44100.mp3
bursts 2 24000 -b:a 64k bursts-24000.mp3

# What libvorbis, through sox, libopus and mpg123 decode.
mkdir -p Decoded
opusdec --quiet --rate 48000 --no-dither six.opus decoded.wav
# opusdec puts the channels in the order of WAV, and this puts them back.
sox -D decoded.wav Decoded/six.opus.flac remix 1 3 2 5 6 4
for name in six.ogg bursts-*.ogg; do
  sox -D "$name" -b 16 "Decoded/$name.flac"
done
for name in bursts-*.mp3; do
  mpg123 -q -w decoded.wav "$name"
  sox -D decoded.wav "Decoded/$name.flac"
done
rm decoded.wav
