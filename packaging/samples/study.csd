<CsInstruments>
sr = 48000
nchnls = 4
#define FILESEL(p4) #
if ($p4 == 1) then
  Sfilename = "../../soundfiles/pluck.wav"
endif
#
instr the_grain
endin
</CsInstruments>
<CsScore>
f3 0 8 20 2 1
i "the_grain" 0 1 1 1 0 1 3 0 1 0 0 1 9
</CsScore>
