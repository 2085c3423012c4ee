namespace Grainer.Sources.Live;

/// <summary>A tape as a piece hears it. Times are seconds of the piece, and places of the recording.</summary>
/// <param name="tape">The recording.</param>
/// <param name="memory">The seconds before its end that a grain can reach.</param>
internal sealed class Playhead(Tape tape, double memory)
{
    // The filters that read a place need samples this far beyond it.
    private const double Beyond = 0.01;

    public Tape Tape => tape;

    /// <summary>It is made when a stream that follows it is linked.</summary>
    public TapeMeter Meter => field ??= new TapeMeter(this);

    /// <summary>The time of the input at which the piece starts. It is 0 but for the later passes of a loop.</summary>
    public double Origin { get; set; }

    /// <summary>The place at which the recording ends.</summary>
    public double EndAt(double time) => tape.Log.LengthAt(Origin + time);

    /// <inheritdoc cref="FreezeLog.NextThaw"/>
    public double NextThaw(double after, double before) =>
        tape.Log.NextThaw(Origin + after, Origin + before) is var thaw && thaw < Origin + before
            ? thaw - Origin
            : before;

    /// <summary>Reads for a grain that has played up to a time, given the recording's end at its onset.</summary>
    public TapeReader Reader(double end, double time) =>
        new(tape, (long)Math.Floor((end - memory) * tape.Rate), Origin + time + Beyond);
}
