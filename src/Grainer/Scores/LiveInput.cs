using Grainer.Descriptors;
using Grainer.Scores.Format;
using Grainer.Scores.Format.Tables;
using Grainer.Scores.Format.Values;
using Grainer.Sources;
using Grainer.Sources.Live;

namespace Grainer.Scores;

/// <summary>
/// A source that records an input while the piece plays. Its grains count their position back from the recording's
/// end. <see cref="Score.WithInput(string)"/> gives it a sound to record.
/// </summary>
public sealed class LiveInput : Source
{
    /// <summary>The input's channel, counted from 1.</summary>
    public int Channel { get; init; } = 1;

    /// <summary>The seconds that the recording keeps.</summary>
    public double Memory { get; init; } = 30;

    /// <summary>
    /// While it is 0.5 or more, the recording neither grows nor forgets. It runs over the piece as a
    /// <see cref="Control"/>'s value does, and may follow the time and controls.
    /// </summary>
    public Value Freeze { get; init; } = 0;

    /// <summary>The same as <see cref="Memory"/>.</summary>
    public override double Duration => Memory;

    /// <summary>The sound that is recorded in place of a device's channel.</summary>
    internal SampledSource? StandIn { get; private init; }

    /// <summary>Its recording. Every input of a linked score has one.</summary>
    internal Playhead? Playhead { get; private init; }

    /// <summary>A valid score in which each input has a recording: of its stand-in, or else of silence.</summary>
    internal static Score Recorded(Score score) => Replace(score, (name, input) =>
    {
        if (input.Playhead is not null)
        {
            return input;
        }

        var log = new FreezeLog(input.StandIn?.Rate ?? score.Rate, input.FreezeIn(score, name));
        return input.Through(new Playhead(new FileTape(log, input.StandIn), input.Memory));
    });

    /// <summary>The score with its inputs changed: itself, if it has none.</summary>
    internal static Score Replace(Score score, Func<string, LiveInput, LiveInput> change) => !score.HasInput
        ? score
        : score with
        {
            Sources = score.Sources.ToDictionary(
                each => each.Key, each => each.Value is LiveInput input ? change(each.Key, input) : each.Value),
        };

    /// <summary>Whether it is frozen at a time of a valid score.</summary>
    internal Func<double, bool> FreezeIn(Score score, string name)
    {
        double end = score.SharedSpan;
        var scope = new Scope(score);
        DrawKey key = DrawKey.Of(score)["sources"][name];
        Value linked = InputKeys.Freeze.Link(Freeze, new Linker(scope, new() { Length = end }, key, end));
        scope.ThrowMistakes();
        Value freeze = linked.OverPiece(end, repeats: false).Under(key["freeze"]);
        return time => freeze.At(Moment.Of(0, 0, time, (long)Math.Round(time / FreezeLog.CellSeconds)), 0) >= 0.5;
    }

    internal override Signal AsSignal() =>
        throw new GrainerException("a live input has no sound to describe until it plays");

    internal LiveInput Hearing(SampledSource sound) =>
        new() { Channel = Channel, Memory = Memory, Freeze = Freeze, StandIn = sound };

    internal LiveInput Through(Playhead playhead) =>
        new() { Channel = Channel, Memory = Memory, Freeze = Freeze, StandIn = StandIn, Playhead = playhead };
}
