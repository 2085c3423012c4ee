using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>The point of a stream at which a value is drawn.</summary>
/// <param name="Progress">From 0 at the stream's start to 1 at its end.</param>
/// <param name="Seconds">Since the stream's start.</param>
/// <param name="Time">Seconds since the piece's start.</param>
/// <param name="Number">The grain's number, which random forms hash.</param>
/// <param name="Turn">The count that sequences follow. It is the grain's number, but for a nested sequence.</param>
internal readonly record struct Moment(double Progress, double Seconds, double Time, long Number, long Turn)
{
    /// <summary>A curve wraps at 1, so an end that holds is held just short of it.</summary>
    public const double LastProgress = 1 - 1e-8;

    public Moment(double progress, long number) : this(progress, 0, 0, number, number)
    {
    }

    /// <summary>How far it lies past the grain's onset, as seconds and as progress, for a grain that rides.</summary>
    public (double Seconds, double Progress) Age { get; init; }

    /// <summary>The moment at which its grain started.</summary>
    public Moment Onset => this with
    {
        Progress = Progress - Age.Progress,
        Seconds = Seconds - Age.Seconds,
        Time = Time - Age.Seconds,
        Age = default,
    };

    /// <summary>That of its note, in a stream with notes.</summary>
    public Stroke Stroke { get; init; }

    /// <summary>A grain's moment in a stream of some length in seconds, at some time of the piece.</summary>
    public static Moment Of(double progress, double length, double time, long number, Stroke stroke = default) =>
        new(progress, progress * length, time, number, number) { Stroke = stroke };

    /// <summary>A key of random draws, as this grain's pass has it.</summary>
    public ulong Salted(ulong key) => key ^ Stroke.Salt;

    /// <summary>This grain's draw in [0, 1) for a key.</summary>
    public double Uniform(ulong key) => Hash.Unit(Hash.Combine(Salted(key), (ulong)Number));
}
