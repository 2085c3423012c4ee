using Grainer.Partials.Synthesis;
using Grainer.SoundFiles;

namespace Grainer.Partials.Ats;

/// <summary>
/// Takes a sound apart into partials and noise, after Pampin's ATS: peaks, masking, tracking, and the residual in
/// critical bands. A window smooths every change, so the partials are then corrected by analysing their own residual.
/// </summary>
internal sealed class AtsAnalyzer
{
    private const double HighestHeard = 20_000;

    // The default threshold as a share of the largest sample: −60 dB.
    private const double Range = 0.001;

    // In dB of residual.
    private const double ClearlyLess = 0.5;

    private const int TrialSeconds = 4;
    private const int ShortestWindow = 9;
    private const int RenderedAtOnce = 1 << 16;

    private readonly float[] sound;
    private readonly AtsSettings settings;
    private readonly IProgress<double>? progress;
    private readonly double largest, lowest, highest;
    private readonly FrameGrid grid;
    private int passesDone;

    private AtsAnalyzer(float[] sound, int rate, AtsSettings settings, string name, IProgress<double>? progress)
    {
        (this.sound, this.settings, this.progress) = (sound, settings, progress);
        largest = Meter.PeakOf(sound);
        if (largest == 0)
        {
            throw new GrainerException($"{name} is silent: there is nothing to analyse");
        }

        // The lowest frequency whose window fits in the sound.
        double fitting = Math.Ceiling(settings.Cycles * rate / Math.Max(sound.Length - 1, 1));
        highest = Math.Min(settings.Highest ?? HighestHeard, rate / 2.0);
        lowest = settings.Lowest ?? FirstGuess(sound, rate, fitting, highest);
        double window = Math.Max((2 * Math.Floor(settings.Cycles * rate / lowest / 2)) + 1, ShortestWindow);
        if (window > sound.Length)
        {
            bool canFit = fitting < highest && sound.Length >= ShortestWindow;
            throw new GrainerException(
                $"{name} is too short: it lasts {1000.0 * sound.Length / rate:0.##} ms, and one window takes "
                + $"{1000 * window / rate:0.##} ms; use a longer sound"
                + (canFit ? $", or --lowest {fitting} or more" : ""));
        }

        if (lowest >= highest)
        {
            throw new GrainerException(
                $"the lowest frequency, {lowest} Hz, must be under the highest, which is {highest} Hz for {name}");
        }

        grid = new FrameGrid(rate, sound.Length, (int)window, Math.Max((int)(settings.Hop * window), 1));
    }

    /// <summary>The analyzer of an excerpt, for a longer sound that holds it.</summary>
    private AtsAnalyzer(AtsAnalyzer excerpt, float[] longer)
    {
        (sound, settings, progress) = (longer, excerpt.settings, excerpt.progress);
        (largest, lowest, highest) = (excerpt.largest, excerpt.lowest, excerpt.highest);
        grid = excerpt.grid with { Samples = longer.Length };
    }

    /// <param name="sound">One channel.</param>
    /// <param name="rate">Its samples a second.</param>
    /// <param name="settings">Each within the range that its flag allows.</param>
    /// <param name="name">What messages call the sound.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="surroundings">Those of an excerpt. They have no say in the settings.</param>
    public static AtsAnalysis Analyze(
        float[] sound, int rate, AtsSettings settings, string name = "the sound", IProgress<double>? progress = null,
        Surroundings surroundings = default)
    {
        var analyzer = new AtsAnalyzer(sound, rate, settings, name, progress);
        double best = settings.Lowest ?? BestLowest(sound, rate, settings, analyzer.lowest);
        if (best < analyzer.lowest)
        {
            analyzer = new AtsAnalyzer(sound, rate, settings with { Lowest = best }, name, progress);
        }

        return surroundings.IsEmpty ? analyzer.Run() : analyzer.RunWithin(surroundings);
    }

    // For a short sound the lowest frequency is raised, within reason, until its window fits.
    private static double FirstGuess(float[] sound, int rate, double fitting, double highest)
    {
        double found = Math.Min(LowestComponent.Of(sound, rate), highest / 2);
        return Math.Max(found, Math.Min(fitting, LowestComponent.Most));
    }

    /// <summary>
    /// The partials of a chord lie closer than its lowest note is high, so longer windows are tried on the loudest
    /// stretch for as long as each leaves clearly less residual.
    /// </summary>
    private static double BestLowest(float[] sound, int rate, AtsSettings settings, double lowest)
    {
        float[] trial = LoudestStretch(sound, (int)Math.Min(TrialSeconds * (long)rate, sound.Length));
        double ResidualFrom(double hz) =>
            new AtsAnalyzer(trial, rate, settings with { Lowest = hz, Refinements = 1 }, "", null).Run().ResidualLevel;

        double? level = null;
        while (true)
        {
            double lower = Math.Round(lowest * 2 / 3);
            if (lower < LowestComponent.Least || 2 * settings.Cycles * rate / lower > trial.Length)
            {
                return lowest;
            }

            double before = level ?? ResidualFrom(lowest);
            level = ResidualFrom(lower);
            if (!(level < before - ClearlyLess))
            {
                return lowest;
            }

            lowest = lower;
        }
    }

    /// <summary>Of stretches that overlap by half; empty if all of them are silent.</summary>
    private static float[] LoudestStretch(float[] sound, int length)
    {
        ReadOnlySpan<float> loudest = [];
        double most = 0;
        for (int first = 0; first <= sound.Length - length; first += (length / 2) + 1)
        {
            ReadOnlySpan<float> stretch = sound.AsSpan(first, length);
            double energy = Energy(stretch);
            if (energy > most)
            {
                most = energy;
                loudest = stretch;
            }
        }

        return loudest.ToArray();
    }

    private static double Energy(ReadOnlySpan<float> samples)
    {
        double sum = 0;
        foreach (double sample in samples)
        {
            sum += sample * sample;
        }

        return sum;
    }

    private AtsAnalysis Run() => Run(out _);

    private AtsAnalysis RunWithin(Surroundings surroundings)
    {
        // The harm of a cut spreads by half a window in each pass.
        int margin = (int)Math.Min((2L + settings.Refinements) * grid.Window, Array.MaxLength / 4);
        (float[] longer, int first) = surroundings.Around(sound, margin, grid.Hop);
        AtsAnalysis all = new AtsAnalyzer(this, longer).Run(out PartialTable table);
        int frame = first / grid.Hop;
        PartialTable part = table.Part(frame, grid);
        Track[] noise =
            [.. all.Model.Noise.Select(band => Track.Over(part.Times, band.Values.Slice(frame, grid.Count).ToArray()))];
        return Result(part.ToModel() with { Noise = noise }, all.Residual[first..(first + sound.Length)]);
    }

    private AtsAnalysis Result(PartialModel model, float[] residual) =>
        new(model, residual, 10 * Math.Log10(Energy(residual) / Energy(sound)), lowest);

    private AtsAnalysis Run(out PartialTable corrected)
    {
        var spectra = FrameSpectra.Create(grid, padding: 2);
        double[] window = CosineWindow.Create(settings.Window, grid.Window);
        var table = new PartialTable(FindSegments(spectra, window), grid);
        var residual = new float[sound.Length];
        PartialModel model = Subtract(table, residual);
        for (int pass = 0; pass < settings.Refinements; pass++)
        {
            spectra.Scan(residual, window, (frame, real, imaginary) =>
            {
                double gain = 1 / Math.Max(grid.ShareInside(frame, window), 0.5);
                table.Correct(frame, real, imaginary, spectra.BinWidth, gain);
                Report(frame);
            });
            passesDone++;
            model = Subtract(table, residual);
        }

        Track[] noise = NoiseMeter.Measure(residual, FrameSpectra.Create(grid, padding: 1), table.Times, Report);
        corrected = table;
        return Result(model with { Noise = noise }, residual);
    }

    private List<Segment> FindSegments(FrameSpectra spectra, double[] window)
    {
        double threshold = settings.Threshold is { } level ? Math.Pow(10, level / 20) : Range * largest;
        var picker = new PeakPicker(spectra, lowest, highest, threshold);
        var masking = new Masking(largest);
        var tracker = new PeakTracker(settings, grid);
        spectra.Scan(sound, window, (frame, real, imaginary) =>
        {
            tracker.Add(frame, masking.Audible(picker.Pick(real, imaginary)));
            Report(frame);
        });
        passesDone++;
        return tracker.Finish();
    }

    /// <summary>Leaves in the residual what the table's partials miss of the sound.</summary>
    private PartialModel Subtract(PartialTable table, float[] residual)
    {
        PartialModel model = table.ToModel();
        var synthesizer = new PartialSynthesizer(model);
        var sines = new PartialVoice { Noise = 0 };
        for (int first = 0; first < sound.Length; first += RenderedAtOnce)
        {
            Span<float> block = residual.AsSpan(first, Math.Min(RenderedAtOnce, sound.Length - first));
            block.Clear();
            synthesizer.Render(block, first, grid.Rate, sines);
            for (int n = 0; n < block.Length; n++)
            {
                block[n] = sound[first + n] - block[n];
            }

            Report(first / grid.Hop);
        }

        passesDone++;
        return model;
    }

    // Tracking, subtraction and the noise are a pass each, and a refinement is two.
    private void Report(int frame) =>
        progress?.Report((passesDone + ((frame + 1.0) / grid.Count)) / (3 + (2 * settings.Refinements)));
}
