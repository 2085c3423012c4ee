using System.Runtime.ExceptionServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// How a sound sounds, in a row for every 10 ms from time 0. Each analysis runs when it is first asked for, unless the
/// cache has it. Any thread may ask, and none may write to the arrays.
/// </summary>
internal sealed class Description
{
    /// <summary>The seconds from row to row.</summary>
    public const double Hop = 1.0 / Signal.RowRate;

    public const int TimbreSize = 12;

    // At other rates, a window would hold too few samples or too many.
    private const int LowestRate = 4000, HighestRate = 384000;

    // A week. A model of partials can claim any length in a few bytes.
    private const double LongestSeconds = 7 * 86400;

    private readonly Signal signal;
    private readonly DescriptionCache? cache;
    private readonly Lazy<UInt128?> key;
    private readonly Part<float> levels, pitch, timbre;
    private readonly Part<double> onsets, marks;

    /// <param name="signal">The sound.</param>
    /// <param name="cache">Where results are kept, if anywhere.</param>
    /// <param name="width">The bits of the vectors to work with, which change no result; by default the most.</param>
    public Description(Signal signal, DescriptionCache? cache, int? width = null)
    {
        if (signal.Duration > LongestSeconds)
        {
            throw new GrainerException("a source that lasts over a week cannot be described: take a part of it");
        }

        (this.signal, this.cache, Rows) = (signal, cache, signal.Rows);
        key = new(() => cache is null ? null : DescriptionCache.KeyOf(signal));
        (levels, pitch, timbre, onsets) = (width ?? Lanes.Width) switch
        {
            512 => Parts<Unfused<Lanes512>>(),
            256 => Parts<Unfused<Lanes256>>(),
            _ => Parts<Unfused<Lanes128>>(),
        };
        marks = new(this, Analyses.Marks, sound => [PitchMarker.Of(sound, Fundamental)]);
    }

    /// <summary>At least 1.</summary>
    public int Rows { get; }

    public double Duration => signal.Duration;

    /// <summary>The RMS level in dB, at least −120.</summary>
    public float[] Loudness => levels.Columns[0];

    /// <summary>The spectral centroid in Hz, and 0 in silence.</summary>
    public float[] Brightness => levels.Columns[1];

    /// <summary>In Hz, and NaN where there is no pitch.</summary>
    public float[] Fundamental => pitch.Columns[0];

    /// <summary>From 0 for a periodic sound to 1 for none.</summary>
    public float[] Noisiness => pitch.Columns[1];

    /// <summary>Row after row of <see cref="TimbreSize"/> mel cepstral coefficients, without the level's.</summary>
    public float[] Timbre => timbre.Columns[0];

    /// <summary>The attacks in seconds, rising.</summary>
    public double[] Onsets => onsets.Columns[0];

    /// <summary>The pitch marks in seconds, rising: one for each period, and within a note all at one phase.</summary>
    public double[] Marks => marks.Columns[0];

    /// <summary>The analyses that have been run or fetched.</summary>
    public Analyses Known => levels.Known | pitch.Known | timbre.Known | onsets.Known | marks.Known;

    /// <summary>Has some analyses of many sounds ready, on every core.</summary>
    public static void Prepare(IEnumerable<Description> descriptions, Analyses analyses)
    {
        // The longest go first, so that no core is left alone with one at the end.
        (Description Sound, Analyses Analysis)[] jobs =
        [
            .. from each in descriptions.Distinct().OrderByDescending(each => each.Rows)
               let missing = analyses & ~each.Known
               from analysis in (Analyses[])
                   [Analyses.Marks, Analyses.Pitch, Analyses.Onsets, Analyses.Timbre, Analyses.Levels]
               where missing.HasFlag(analysis) && !(analysis == Analyses.Pitch && missing.HasFlag(Analyses.Marks))
               select (each, analysis),
        ];
        var faults = new GrainerException?[jobs.Length];
        int taken = -1;
        Parallel.For(0, Math.Min(jobs.Length, Environment.ProcessorCount), _ =>
        {
            for (int job; (job = Interlocked.Increment(ref taken)) < jobs.Length;)
            {
                try
                {
                    jobs[job].Sound.Run(jobs[job].Analysis);
                }
                catch (GrainerException fault)
                {
                    faults[job] = fault;
                }
            }
        });
        if (Array.Find(faults, fault => fault is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }

    private void Run(Analyses analysis) => _ = analysis switch
    {
        Analyses.Levels => Loudness.Length,
        Analyses.Pitch => Fundamental.Length,
        Analyses.Onsets => Onsets.Length,
        Analyses.Marks => Fundamental.Length + Marks.Length,
        _ => Timbre.Length,
    };

    private (Part<float>, Part<float>, Part<float>, Part<double>) Parts<T>() where T : unmanaged, ILanes<T> => (
        new(this, Analyses.Levels, Levels.Of<T>),
        new(this, Analyses.Pitch, PitchTracker.Of<T>),
        new(this, Analyses.Timbre, Cepstrum.Of<T>),
        new(this, Analyses.Onsets, sound => [OnsetFinder.Of<T>(sound)]));

    /// <summary>The result of one analysis. One that fails is tried again when it is next asked for.</summary>
    private sealed class Part<TValue>(Description owner, Analyses analysis, Func<Signal, TValue[][]> analyse)
        where TValue : unmanaged
    {
        private readonly Lock making = new();
        private volatile TValue[][]? columns;

        public TValue[][] Columns => columns ?? Make();

        public Analyses Known => columns is null ? Analyses.None : analysis;

        private TValue[][] Make()
        {
            lock (making)
            {
                UInt128? key = owner.key.Value;
                columns ??= key is null ? null : owner.cache!.Load<TValue>(key.Value, analysis);
                if (columns is null)
                {
                    Signal signal = owner.signal;
                    columns = analyse(ResampledSignal.Of(signal, Math.Clamp(signal.Rate, LowestRate, HighestRate)));
                    if (key is not null && signal.IsUnchanged)
                    {
                        owner.cache!.Save(key.Value, analysis, columns);
                    }
                }

                return columns;
            }
        }
    }
}
