namespace Grainer.Scores.Midi;

/// <summary>What a MIDI file holds.</summary>
/// <param name="Path">Its name, for messages.</param>
/// <param name="Format">0 or 1 if its tracks play together, and 2 if each is a piece of its own.</param>
/// <param name="Division">Ticks in a beat or, below zero, SMPTE frames in a second and ticks in a frame.</param>
/// <param name="Messages">Track after track.</param>
/// <param name="LastTick">Where its longest track ends.</param>
internal sealed record MidiSequence(string Path, int Format, short Division, List<MidiMessage> Messages, long LastTick)
{
    /// <summary>The seconds that some ticks take, at so many microseconds for a beat.</summary>
    public double Seconds(long ticks, int tempo)
    {
        // 29 stands for the 29.97 frames of colour television.
        int frames = -(Division >> 8);
        return Division > 0
            ? (double)ticks * tempo / (1e6 * Division)
            : ticks / ((frames == 29 ? 30_000.0 / 1001 : frames) * (Division & 0xFF));
    }
}
