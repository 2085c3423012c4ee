using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Voices;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Spectral;

namespace Grainer.Rendering;

/// <summary>What all the grains of a render share. Every thread may use it at once.</summary>
internal sealed class Setup
{
    private const int ManyBuses = 8, CrowdOfBuses = 48;

    /// <param name="score">A valid score.</param>
    /// <param name="scheduler">Gives the lists that grains' indices point into.</param>
    /// <param name="order">The order of the field.</param>
    public Setup(Score score, Scheduler scheduler, int order)
    {
        Score = scheduler.Score;
        Rate = score.Rate;
        Order = order;
        Seed = (ulong)score.Seed;
        Gain = Math.Pow(10, score.Level / 20);
        IsBest = score.Quality == Quality.Best;
        VoiceFloor = (float)(Faint.Sound / Math.Max(Gain, Faint.Factor));
        Images = new ImageChannels(scheduler.Sources, order);
        Sources = Images.Sources;
        Envelopes = [.. scheduler.Envelopes.Select(curve => new Envelope(curve.At, curve.Corners, IsBest))];
        Framings = [.. scheduler.Analyses.Select(a => new Framing(a.Size, a.Hop, a.Window, a.Shape))];
        Room = new Reflections(score.Room?.Walls ?? [], score.Room?.Depth ?? 0, Rate);
        EchoOrder = Math.Min(order, score.Room?.Order ?? 0);
        SplitsOrders = order > 1 && score.Output.Format == OutputFormat.Binaural;
        Send = score.Reverb?.Send ?? 0;
        Send *= score.Reverb is { Normalize: true, Response: { } response } ? response.NormalizingGain : 1;
        SendDelay = (int)Math.Round((score.Reverb?.Delay ?? 0) * Rate);
        Air = score.Air ? new Air(Rate) : null;
        Silent = new SilentStreams(score.Streams.Count);
        Lookahead = 2;
        foreach (Framing framing in Framings)
        {
            Lookahead = Math.Max(Lookahead, framing.HalfWindow + framing.Hop + 2);
        }

        FarthestTravel = Reflections.Frames(scheduler.FarthestDistance, Rate);
        double longestPath = (FarthestTravel + Room.LongestDelay) * Reflections.SpeedOfSound / Rate;
        FlightSpill = (2 * FarrowKernel.LongestReach) + (Air is null ? 0 : Air.Reach(longestPath, Rate));
        if (Score.Streams.Any(stream => stream.Move is not null) || scheduler.DrawsOf(-1).Motion is not null)
        {
            Lookahead += FlightSpill;
        }
    }

    /// <summary>The bits in a vector.</summary>
    public int Width { get; init; } = Lanes.Width;

    /// <summary>The score, linked.</summary>
    public Score Score { get; }

    public SilentStreams Silent { get; }

    public int Rate { get; }

    public int Order { get; }

    public int EchoOrder { get; }

    /// <summary>
    /// Whether each part of the field is decoded at its own order. The ears' filters for a high order put the treble
    /// in the high degrees, so a part that lacks those would come out dull.
    /// </summary>
    public bool SplitsOrders { get; }

    /// <summary>Whether the score asks for <see cref="Quality.Best"/>.</summary>
    public bool IsBest { get; }

    public ulong Seed { get; }

    /// <summary>The score's level, as a factor.</summary>
    public double Gain { get; }

    /// <summary>What is lower than this in a voice is <see cref="Faint"/> in the output.</summary>
    public float VoiceFloor { get; }

    /// <summary>Those of the scheduler, and then the channels of their images.</summary>
    public Source[] Sources { get; }

    public ImageChannels Images { get; }

    public Envelope[] Envelopes { get; }

    public Framing[] Framings { get; }

    public Reflections Room { get; }

    public Air? Air { get; }

    /// <summary>The gain of each grain into the reverb, with that of its response; 0 without one.</summary>
    public double Send { get; }

    /// <summary>In frames.</summary>
    public int SendDelay { get; }

    /// <summary>The most frames by which a voice starts before its grain's onset, or ends after the grain.</summary>
    public int Lookahead { get; }

    /// <summary>The most frames from any grain to the listener.</summary>
    public int FarthestTravel { get; }

    /// <summary>The most frames by which a flight's filters spread a voice to each side.</summary>
    public int FlightSpill { get; }

    /// <summary>The most frames by which a copy of a voice follows its direct sound.</summary>
    public int LongestDelay => Math.Max(Room.LongestDelay, SendDelay) + (Air is null ? 0 : Air.LongestReach);

    public bool HasCrowdOfBuses => Room.Buses.Length > CrowdOfBuses;

    /// <summary>
    /// The blocks whose grains may share a job. Few keep playing prompt, but each job pays for pages on every bus, and
    /// for the air of every shell.
    /// </summary>
    public int JobBlocks =>
        Score.HasInput ? 1
        : HasCrowdOfBuses && !Score.AwaitsNotes ? 8
        : Room.Buses.Length > ManyBuses ? 4
        : Air is not null && Room.Images.Length > 0 && !Score.AwaitsNotes ? 2
        : 1;

    /// <summary>
    /// The field is bus 0, and the room's filter buses follow. The next holds echoes that wait for their air, and is
    /// empty by the end of a job.
    /// </summary>
    public int AirBus => Room.Buses.Length;

    /// <summary>The reverb's send.</summary>
    public int SendBus => AirBus + 1;

    /// <summary>Where orders are split, the direct sound leaves bus 0 to the echoes.</summary>
    public int DirectBus => SplitsOrders ? SendBus + 1 : 0;

    /// <summary>Where orders are split, the first-order share of the grains within one metre.</summary>
    public int NearBus => SendBus + 2;

    /// <summary>Where orders are split, fields of each lower order have a bus, from the near one on.</summary>
    public int FieldBus(int order) => SplitsOrders && order < Order ? NearBus + order - 1 : DirectBus;

    /// <summary>The channels of a bus, in the groups of four that are mixed and filtered together.</summary>
    public int Quads(int bus) => QuadsOf(OrderOf(bus));

    public int OrderOf(int bus) =>
        bus == DirectBus ? Order : bus < SendBus ? EchoOrder : bus >= NearBus ? 1 + bus - NearBus : 0;

    public static int QuadsOf(int order) => (Harmonics.ChannelCount(order) + 3) / 4;
}
