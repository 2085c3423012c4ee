using Grainer.Live.Input;
using Grainer.Live.Takes;
using Grainer.Scores;
using NAudio.Wave;

namespace Grainer.Live;

/// <summary>What <c>grainer play</c> plays.</summary>
/// <param name="score">The score as it is at first.</param>
/// <param name="performance">Its sound.</param>
/// <param name="load">Reads the score again, with the command line's overrides.</param>
/// <param name="input">The performance's, if it has one. It is started and closed from here.</param>
internal sealed class ScoreInstrument(
    Score score, Performance performance, Func<Score> load, InputDevice? input = null) : Instrument
{
    public override WaveFormat Format => performance.WaveFormat;

    public override IReadOnlyList<string> Files => score.InputFiles;

    public override string Status => $"{Clock(performance.Time)}  {performance.Sounding:N0} grains";

    public override IReadOnlyList<string> Warnings => performance.Warnings;

    public override Action<double[]> Turn => angles => performance.HoldListener(HeadTracker.All, angles);

    public override bool Has(int frames) => performance.Has(frames);

    public override Action<double, double> Play => performance.PlayNote;

    public override int Read(Span<float> frames) => performance.Read(frames);

    public override IEnumerable<string> Reload()
    {
        Score next = load();
        string[] warnings = [.. next.Warnings.Except(score.Warnings), .. performance.Reload(next)];
        score = next;
        return warnings;
    }

    public override void Hold(string address, double? number)
    {
        if (address.Split('/', 3) is ["", "control", { Length: > 0 } control])
        {
            performance.HoldControl(control, number);
        }
        else if (address.Split('/', 4) is ["", "stream", var name, { Length: > 0 } key])
        {
            performance.Hold(name, key, number);
        }
        else if (address.Split('/', 3) is ["", "listener", { Length: > 0 } angle])
        {
            performance.HoldListener(angle, number is { } degrees ? [degrees] : []);
        }
        else
        {
            throw new GrainerException(
                "an address is /stream/NAME/KEY, such as /stream/cloud/pitch, /control/NAME, /listener/KEY or /note");
        }
    }

    public override void Start() => input?.Start();

    public override void Check() => input?.Check();

    public override void Dispose()
    {
        performance.Dispose();
        input?.Dispose();
    }
}
