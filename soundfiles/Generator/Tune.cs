using NAudio.Midi;

namespace Grainer.Generator;

/// <summary>Four bars in A minor that slow down: a melody on channel 1, and broken chords under a pedal on 2.</summary>
internal static class Tune
{
    private const int Eighth = 240, Bar = 8 * Eighth;

    private static readonly (int Key, int Eighths, int Velocity)[] Melody =
    [
        (64, 3, 80), (62, 1, 64), (60, 2, 76), (57, 2, 60), (65, 3, 96), (64, 1, 72), (60, 4, 84),
        (62, 2, 90), (65, 1, 100), (69, 1, 112), (68, 3, 120), (59, 1, 70), (60, 1, 78), (59, 1, 66), (57, 6, 72),
    ];

    private static readonly int[][] Chords = [[45, 52, 57, 59], [41, 48, 53, 57], [38, 50, 40, 52], [33, 45, 52, 60]];

    public static MidiEventCollection Make()
    {
        var events = new MidiEventCollection(1, 2 * Eighth);
        foreach ((int beat, int perMinute) in new[] { (0, 84), (10, 72), (12, 60) })
        {
            events.AddEvent(new TempoEvent(60_000_000 / perMinute, beat * 2 * Eighth), 0);
        }

        int tick = 0;
        foreach ((int key, int eighths, int velocity) in Melody)
        {
            Play(1, tick, (eighths * Eighth) - 20, key, velocity);
            tick += eighths * Eighth;
        }

        for (int bar = 0; bar < Chords.Length; bar++)
        {
            events.AddEvent(new ControlChangeEvent((bar * Bar) + 60, 2, MidiController.Sustain, 127), 2);
            events.AddEvent(new ControlChangeEvent((bar + 1) * Bar, 2, MidiController.Sustain, 0), 2);
            foreach ((int beat, int key) in Chords[bar].Index())
            {
                Play(2, (bar * Bar) + (beat * 2 * Eighth), Eighth, key, 96 - (10 * beat));
            }
        }

        events.PrepareForExport();
        return events;

        void Play(int channel, int start, int ticks, int key, int velocity)
        {
            var note = new NoteOnEvent(start, channel, key, velocity, ticks);
            events.AddEvent(note, channel);
            events.AddEvent(note.OffEvent!, channel);
        }
    }
}
