namespace Grainer.Scores.Midi;

/// <summary>An event of a MIDI file that bears on its notes.</summary>
/// <param name="Tick">When it comes.</param>
/// <param name="Type">What it does.</param>
/// <param name="Track">Counted from 1.</param>
/// <param name="Channel">From 1 to 16, or 0 for a tempo.</param>
/// <param name="Number">A key, a controller, or the microseconds of a beat.</param>
/// <param name="Amount">A velocity, or where a controller stands.</param>
internal readonly record struct MidiMessage(
    long Tick, MidiMessage.Types Type, int Track, int Channel, int Number, int Amount = 0)
{
    public enum Types
    {
        NoteOn,
        NoteOff,
        Controller,
        Tempo,
    }
}
