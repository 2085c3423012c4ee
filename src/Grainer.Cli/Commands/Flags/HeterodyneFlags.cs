using System.CommandLine;
using Grainer.Cli.Terminal;
using Grainer.Partials;
using Grainer.Partials.Formats;
using Grainer.Partials.Heterodyne;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options of heterodyne analysis.</summary>
internal sealed class HeterodyneFlags : AnalysisFlags
{
    // The measure of a sine at full scale can lie a little above it.
    private const double MostOvershoot = 1.02;

    private readonly NumberFlag fundamental = new("--fundamental", "HZ",
        "Heterodyne: the note's pitch, to within a tone; by default found in the sound", 1, short.MaxValue, "Hz");

    private readonly IntegerFlag partials = new("--partials", "N",
        $"Heterodyne: the number of harmonics; by default all that sound, up to {HeterodyneAnalysis.UsualPartials}",
        1, short.MaxValue);

    private readonly IntegerFlag points = new("--points", "N",
        "Heterodyne: the most points in a partial; by default it has one every 5 ms", 2, 1_000_000);

    private readonly Option<bool> binary = new("--binary") { Description = "Heterodyne: a .het file of 16-bit words" };

    public override string Name => "heterodyne analysis";

    public override string Extension => ".het";

    public override IReadOnlyList<Option> Options => [fundamental, partials, points, binary];

    public override string Run(ParseResult line, Job job)
    {
        bool isHet = PartialFile.FormatFor(job.Output) == PartialFormat.Het;
        var options = new PartialFileOptions { Binary = line.GetValue(binary) };
        double duration = (double)job.Sound.Frames / job.Sound.Rate;
        if (options.Binary && !isHet)
        {
            throw new UsageException($"{binary.Name} is for a .het output, not {job.Output}");
        }

        if (isHet && !Het.Reaches(duration))
        {
            throw new GrainerException($"cannot write {job.Output}: a .het file ends at {Het.LastSecond} s, "
                + $"and this sound lasts {duration:0.###} s; use ATS, or take a part with --duration");
        }

        var settings = new HeterodyneSettings
        {
            Fundamental = fundamental.In(line),
            Partials = (int?)partials.In(line),
            Points = (int?)points.In(line),
        };
        (PartialModel model, double hz) = Analyze(job, settings);
        if (model.Partials.Count < settings.Partials)
        {
            job.Warnings.Add($"{job.Output} has {Words.Count(model.Partials.Count, "partial")}, "
                + "as higher harmonics lie above half the rate or above 32767 Hz");
        }

        model = isHet ? model with { Partials = [.. model.Partials.Select(WithoutOvershoot)] } : model;
        job.Warnings.AddRange(PartialFile.Write(model, job.Output, options, [job.Input]));
        return $"{Words.Count(model.Partials.Count, "harmonic")} of {hz:0.#} Hz";
    }

    private static HeterodyneAnalysis Analyze(Job job, HeterodyneSettings settings)
    {
        try
        {
            return HeterodyneAnalysis.Of(
                job.Sound.Channels[0], job.Sound.Rate, settings, job.Progress, job.Surroundings);
        }
        catch (GrainerException refusal)
        {
            throw new GrainerException($"{job.Input}: {refusal.Message}", refusal);
        }
    }

    private static Partial WithoutOvershoot(Partial partial) =>
        partial with { Amplitude = partial.Amplitude.Map(level => level is > 1 and < MostOvershoot ? 1 : level) };
}
