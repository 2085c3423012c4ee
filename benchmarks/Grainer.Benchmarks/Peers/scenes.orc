; The standard scenes in Csound, as third-order FuMa. The score gives the room as table 2.
; A grain: p4 duration, p5 gain, p6 position, p7 pitch, p8 azimuth, p9 elevation, p10 distance, p11 first bin, p12 bins,
; p13 the metres by which it recedes.

sr = 48000
ksmps = 128 ; Long blocks are quicker. Onsets fall on their edges, which spares Csound the work of exact ones.
nchnls = 16
0dbfs = 1

giSource ftgen 1, 0, 0, -1, "noise.wav", 0, 0, 1
giSeconds = ftlen(giSource) / sr
giEnvelope ftgen 3, 0, 8192, 20, 2, 1
gaReverb init 0

; A macro costs nothing at run time, where a user-defined opcode would copy its signals.
#define GRAIN(GAIN'SPEED) #poscil3:a(poscil:a($GAIN, 1 / p4, giEnvelope), $SPEED / giSeconds, giSource, p6 / giSeconds)#

instr Cloud
  aGrain = $GRAIN(p5 / (p10 + 0.1)'p7)
  aW, aX, aY, aZ, aR, aS, aT, aU, aV, aK, aL, aM, aN, aO, aP, aQ bformenc1 aGrain, p8, p9
  out aW, aX, aY, aZ, aR, aS, aT, aU, aV, aK, aL, aM, aN, aO, aP, aQ
endin

; The note lasts until the last echo, but each stage runs only while it has sound to work on.
instr Room
  iSize = 1024
  iHop = 256
  iWindow = 2048
  iVoice = p4 + (p12 > 0 ? (iWindow + iHop) / sr : 0)
  iTravel = p10 / 340
  p3 += iVoice - p4
  kAge init 0

  if kAge < p4 then
    aVoice = $GRAIN(p5'(p12 > 0 ? 1 : p7))
  else
    aVoice = 0
  endif

  if p12 == 0 goto place
  if kAge < iVoice then
    fVoice pvsanal aVoice, iSize, iHop, iWindow, 0
    aVoice pvsadsyn fVoice, p12, p7, p11
  endif

place:
  ; spat3di gives the first order of the direct sound and of the echoes. Its axes are right, front and up.
  iAzimuth = p8 * $M_PI / 180
  iElevation = p9 * $M_PI / 180
  iLevel = p10 * cos(iElevation)
  aW, aX, aY, aZ spat3di aVoice, -iLevel * sin(iAzimuth), iLevel * cos(iAzimuth), p10 * sin(iElevation), 1, 2, 3
  out aW, aX, aY, aZ

  ; bformenc1 adds the second and third orders of the direct sound.
  if kAge < iVoice + iTravel then
    gaReverb += aVoice
    aDirect delay aVoice * (1 / (p10 + 0.1)), iTravel
    aW, aX, aY, aZ, aR, aS, aT, aU, aV, aK, aL, aM, aN, aO, aP, aQ bformenc1 aDirect, p8, p9
    outch 5, aR, 6, aS, 7, aT, 8, aU, 9, aV, 10, aK, 11, aL, 12, aM, 13, aN, 14, aO, 15, aP, 16, aQ
  endif

  kAge += ksmps / sr
endin

; As Room, with spat3d, which moves the direct sound and each echo once a block.
instr Flight
  iLongest = (p10 + p13) / 340
  kAge init 0

  if kAge < p4 then
    aVoice = $GRAIN(p5'p7)
  else
    aVoice = 0
  endif

  iAzimuth = p8 * $M_PI / 180
  iElevation = p9 * $M_PI / 180
  iRight = -cos(iElevation) * sin(iAzimuth)
  iFront = cos(iElevation) * cos(iAzimuth)
  kDistance linseg p10, p4, p10 + p13
  aW, aX, aY, aZ spat3d aVoice, kDistance * iRight, kDistance * iFront, kDistance * sin(iElevation), 1, 2, 3, p3 - p4, 2
  out aW, aX, aY, aZ

  if kAge < p4 + iLongest then
    gaReverb += aVoice
    aDelay linseg p10 / 340, p4, iLongest
    aDirect vdelay3 aVoice * (1 / (kDistance + 0.1)), 1000 * aDelay, 1000 * iLongest + 1
    aW, aX, aY, aZ, aR, aS, aT, aU, aV, aK, aL, aM, aN, aO, aP, aQ bformenc1 aDirect, p8, p9
    outch 5, aR, 6, aS, 7, aT, 8, aU, 9, aV, 10, aK, 11, aL, 12, aM, 13, aN, 14, aO, 15, aP, 16, aQ
  endif

  kAge += ksmps / sr
endin

; p4 is the response and p5 the send. Long partitions are quicker, and their latency is left uncorrected.
instr Reverb
  SResponse strget p4
  aW, aX, aY, aZ pconvolve gaReverb * p5, SResponse, 8192
  out aW, aX, aY, aZ
  clear gaReverb
endin
