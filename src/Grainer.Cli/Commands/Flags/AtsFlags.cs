using System.CommandLine;
using Grainer.Cli.Terminal;
using Grainer.Files;
using Grainer.Partials;
using Grainer.Partials.Ats;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options of ATS analysis.</summary>
internal sealed class AtsFlags : AnalysisFlags
{
    private const int MostFrames = 1000;
    private const double HighestFrequency = 1_000_000;

    private static readonly AtsSettings Usual = new();

    private readonly NumberFlag lowest = new("--lowest", "HZ",
        "ATS: the lowest partial, which sets the window; by default found in the sound", 1, HighestFrequency, "Hz");

    private readonly NumberFlag highest = new("--highest", "HZ",
        "ATS: the highest partial; by default 20000, and at most half the rate", 1, HighestFrequency, "Hz");

    private readonly ChoiceFlag type = new("--type",
        "ATS: 1 keeps amplitudes and frequencies, 2 adds phases, 3 noise, 4 (the default) both", "1", "2", "3", "4");

    private readonly Option<string> residual = new("--residual")
    {
        HelpName = "FILE",
        Description = "ATS: also write the sound less its partials",
    };

    private readonly NumberFlag cycles = new("--cycles", "N",
        "ATS: periods of the lowest frequency in a window; by default 4", 1, 32, "cycles");

    private readonly ChoiceFlag window = new("--window",
        "ATS: the window's shape; by default blackman-harris", CosineWindow.Names);

    private readonly NumberFlag hop = new("--hop", "SHARE",
        "ATS: the step between frames; by default 0.25 of the window", 0.01, 1, "windows");

    private readonly NumberFlag threshold = new("--threshold", "DB",
        "ATS: the weakest peak in dBFS; by default 60 dB under the largest sample", -200, 0, "dB");

    private readonly NumberFlag deviation = new("--deviation", "SHARE",
        "ATS: the range in which a peak continues a track; by default 0.1, or 5 % each way", 0, 1, "");

    private readonly IntegerFlag memory = new("--track-memory", "FRAMES",
        "ATS: how much of a track's past a peak is compared with; by default 3", 1, MostFrames);

    private readonly NumberFlag latestWeight = new("--latest-weight", "SHARE",
        "ATS: the weight of a track's latest peak against that past; by default 0.75", 0, 1, "");

    private readonly NumberFlag smrWeight = new("--smr-weight", "SHARE",
        "ATS: the weight of the signal-to-mask ratio (SMR) in that comparison; by default 0.5", 0, 1, "");

    private readonly IntegerFlag gap = new("--gap", "FRAMES",
        "ATS: the longest gap in a track that is bridged; by default 3", 0, MostFrames);

    private readonly NumberFlag leastSmr = new("--least-smr", "DB",
        "ATS: the mean SMR that a segment of a partial needs; by default 30", 0, 100, "dB");

    private readonly IntegerFlag shortSegment = new("--short-segment", "FRAMES",
        "ATS: the longest segment that counts as short; by default 3", 0, MostFrames);

    private readonly NumberFlag shortSmr = new("--short-smr", "DB",
        "ATS: the mean SMR that a short or incoherent segment needs; by default 60", 0, 100, "dB");

    private readonly NumberFlag coherence = new("--coherence", "SHARE",
        "ATS: how well a segment's phases must follow its frequencies; by default 0.9", -1, 1, "");

    private readonly IntegerFlag refine = new("--refine", "PASSES",
        "ATS: how often the partials are corrected by their residual; by default 2", 0, 8);

    public override string Name => "ATS analysis";

    public override string Extension => ".ats";

    public override IReadOnlyList<Option> Options =>
    [
        lowest, highest, type, residual, cycles, window, hop, threshold, deviation, memory, latestWeight, smrWeight,
        gap, leastSmr, shortSegment, shortSmr, coherence, refine,
    ];

    public override string Run(ParseResult line, Job job)
    {
        int rate = job.Sound.Rate;
        SoundTarget? rest = ResidualTarget(line, job);
        AtsAnalysis analysis =
            AtsAnalyzer.Analyze(job.Sound.Channels[0], rate, Settings(line), job.Input, job.Progress, job.Surroundings);
        int kept = int.Parse(type.In(line) ?? "4", null);
        PartialModel model = AsType(analysis.Model, kept);
        if (model.Partials.Count == 0)
        {
            ReportNoPartials(job, hasNoise: model.Noise.Count > 0);
        }

        job.Warnings.AddRange(PartialFile.Write(model, job.Output, new() { AtsType = kept }, [job.Input]));
        if (model.Noise.Count > 0 && IsMostlyOffset(analysis))
        {
            job.Warnings.Add($"{job.Input} has a DC offset, which will play as rumble: filter it out before the "
                + "analysis, or leave out noise band 0");
        }

        if (rest is not null)
        {
            WriteResidual(new Sound(rate, [analysis.Residual]), rest, job.Warnings);
        }

        int frames = analysis.Model.Noise[0].Times.Length;
        return $"{Words.Count(model.Partials.Count, "partial")} from {analysis.Lowest:0.#} Hz up, "
            + $"{Words.Count(frames, "frame")}, residual {analysis.ResidualLevel:0.0} dB";
    }

    private static void ReportNoPartials(Job job, bool hasNoise)
    {
        const string Advice = "lower --threshold, --least-smr or --lowest";
        string none = $"no partials were found in {job.Input}";
        if (!hasNoise)
        {
            throw new GrainerException($"{none}: {Advice}, or keep it as noise with --type 4");
        }

        job.Warnings.Add($"{none}, so all of it is kept as noise: to find some, {Advice}");
    }

    private static void WriteResidual(Sound residual, SoundTarget target, List<string> warnings)
    {
        bool isOverFullScale = SoundFile.Write(new SoundProvider(residual), target).ClippedSamples > 0;
        if (isOverFullScale && target.Bits < 32)
        {
            warnings.Add($"{target.Path} is clipped: name it .wav, which holds any level");
        }
    }

    // The lowest band starts at 0 Hz, so an offset counts as noise. Under −40 dB it is let pass.
    private static bool IsMostlyOffset(AtsAnalysis analysis)
    {
        double sum = 0, energy = 0;
        foreach (double sample in analysis.Residual)
        {
            sum += sample;
            energy += sample * sample;
        }

        return analysis.ResidualLevel > -40 && sum * sum / analysis.Residual.Length > energy / 2;
    }

    private static PartialModel AsType(PartialModel model, int type) => model with
    {
        Partials = type is 2 or 4 ? model.Partials : [.. model.Partials.Select(each => each with { Phases = null })],
        Noise = type is 3 or 4 ? model.Noise : [],
    };

    // Checked before the work, so that a slip in the name costs no wait.
    private SoundTarget? ResidualTarget(ParseResult line, Job job)
    {
        if (line.GetValue(residual) is not { } path)
        {
            return null;
        }

        if (path is "" or ['-', _, ..] || RealPath.IsAmong(path, [job.Input, job.Output]))
        {
            throw new UsageException($"--residual takes the name of a file of its own, not '{path}'");
        }

        var target = new SoundTarget(path) { Bits = SoundTarget.BitsFor(path, 32), Inputs = [job.Input] };
        target.Validate(job.Sound.Rate, channels: 1);
        return target;
    }

    private AtsSettings Settings(ParseResult line) => new()
    {
        Lowest = lowest.In(line),
        Highest = highest.In(line),
        Cycles = cycles.In(line) ?? Usual.Cycles,
        Window = window.In(line) ?? Usual.Window,
        Hop = hop.In(line) ?? Usual.Hop,
        Threshold = threshold.In(line),
        Deviation = deviation.In(line) ?? Usual.Deviation,
        Memory = (int?)memory.In(line) ?? Usual.Memory,
        LatestWeight = latestWeight.In(line) ?? Usual.LatestWeight,
        SmrWeight = smrWeight.In(line) ?? Usual.SmrWeight,
        Gap = (int?)gap.In(line) ?? Usual.Gap,
        LeastSmr = leastSmr.In(line) ?? Usual.LeastSmr,
        ShortSegment = (int?)shortSegment.In(line) ?? Usual.ShortSegment,
        ShortSmr = shortSmr.In(line) ?? Usual.ShortSmr,
        Coherence = coherence.In(line) ?? Usual.Coherence,
        Refinements = (int?)refine.In(line) ?? Usual.Refinements,
    };
}
