using Grainer.Ambisonics;
using Grainer.Cli.Plots;
using Grainer.Partials;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Tests.Support;
using Scale = Grainer.Cli.Plots.Scale;

namespace Grainer.Tests.Cli.Plots;

public sealed class PanelDataTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_grain_shows_its_width_or_its_beam()
    {
        folder.Write("2.wav", 100, new float[9], new float[9]);
        folder.Write("4.wav", 100, new float[9], new float[9], new float[9], new float[9]);
        const string Text = """
            sources: { pair: { file: 2.wav, image: stereo }, field: { file: 4.wav, image: ambix } }
            streams:
              - { length: 0.01, source: pair, width: -80 }
              - { length: 0.01, source: field, beam: { azimuth: 270 } }
              - { length: 0.01, source: field }
            """;

        IEnumerable<GrainPoint> grains = GrainPoint.Of(Score.Parse(Text, folder.Root));

        Assert.Equal([(80, null), (0, -90), (0, null)], grains.Select(grain => (grain.Width, grain.Beam)));
    }

    [Fact]
    public void A_grain_lies_where_its_keys_put_it()
    {
        folder.Write("tone.wav", Signal.Rate, Signal.Tone(440, Signal.Rate));
        const string Text = """
            sources: { tone: { file: tone.wav, loop: true } }
            streams:
              - { length: 0.5, gap: 1, azimuth: 270, elevation: 60, distance: 4, pitch: 2, position: 2.25,
                  bins: { first: 10, step: 2, count: 6 } }
            """;

        GrainPoint grain = Assert.Single(GrainPoint.Of(Score.Parse(Text, folder.Root)));

        double[] expected = [-90, 12, 0.25, 2, 0, Math.Log10(10 * 48000.0 / 1024), Math.Log10(20 * 48000.0 / 1024)];
        double[] actual =
        [
            grain.Azimuth, grain.Semitones, grain.ReadPoint, grain.Right, grain.Front, grain.Band.Low, grain.Band.High,
        ];
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void A_grain_past_the_zenith_lies_on_the_other_side()
    {
        Score score = Render.Over(Signal.Tone(440, 100)) with { Grains = [new() { Azimuth = 30, Elevation = 120 }] };

        Assert.Equal(-150, Assert.Single(GrainPoint.Of(score)).Azimuth, 1e-9);
    }

    [Fact]
    public void Single_grains_are_grouped_by_the_stream_that_they_name()
    {
        string[] names = ["b", null, "a", "b"];
        var survey = new ScoreSurvey(Render.Over(Signal.Tone(440, 100)) with
        {
            Streams = [new() { Name = "a", Length = 1, Gap = 0.25 }],
            Grains = [.. names.Select((name, i) => new Grain { Stream = name, Time = 4 - i })],
        });

        Assert.Equal(["a", "b", "single grains"], survey.Series.Names);
        Assert.Equal([5, 2, 1], survey.Counts);
    }

    [Fact]
    public void A_trail_follows_its_grain_and_widens_the_axes()
    {
        var survey = new ScoreSurvey(Render.Over(Signal.Tone(440, 100)) with
        {
            Streams =
            [
                new()
                {
                    Start = 1, Length = 0.1, Gap = 1, Duration = 4, X = 2, Y = 10,
                    Move = new() { Y = -40 }, Glide = new() { By = -12 },
                },
            ],
        });

        Assert.All(Assert.Single(survey.Trails), point =>
        {
            double age = point.Time - 1, left = 10 - (10 * age);
            double[] expected = [2, -left, double.RadiansToDegrees(Math.Atan2(left, 2)), -3 * age];
            double[] actual = [point.Front, point.Right, point.Azimuth, point.Semitones];
            Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-6);
        });
        Assert.Equal((30, 5), (survey.Reach, survey.Until));
        Assert.Equal(-12, survey.Pitches.Low, 1e-6);
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0, -4, true)]
    [InlineData(3, -4, true)]
    public void Grains_that_move_off_the_level_are_seen_from_the_side(double z, double rise, bool isSeen)
    {
        var survey = new ScoreSurvey(Render.Over(Signal.Tone(440, 100)) with
        {
            Streams = [new() { Length = 0.1, Gap = 1, X = 2, Z = z, Move = new() { Y = 1, Z = rise } }],
        });

        Assert.Equal(isSeen, survey.NeedsSideView);
        Assert.Equal(z, Assert.Single(survey.Marks).Up, 1e-6);
        Assert.Equal(z + rise, survey.Heights.Low, 1e-6);
    }

    [Fact]
    public void Equal_streams_take_turns_in_front()
    {
        GrainStream stream = new() { Length = 1, Density = 1000 };
        var survey = new ScoreSurvey(Render.Over(Signal.Tone(440, 100)) with { Streams = [stream, stream, stream] });

        // However deep the eye sees, no stream has much over twice the marks of another.
        GrainPoint[] order = [.. GrainView.Layers(survey.Marks).SelectMany(layer => layer).Reverse()];
        Assert.All([30, 100, 300, 1000], depth => Assert.All([0, 1, 2], series =>
            Assert.InRange(order[..depth].Count(grain => grain.Series == series), depth / 5, depth * 0.51)));
    }

    [Fact]
    public void A_trail_behind_the_head_leaves_by_one_edge_and_enters_by_the_other()
    {
        var view = new GrainView("", Scale.Time(1), Scale.Azimuth, each => each.Time, each => new(each.Azimuth, 0))
        {
            IsRound = true,
        };
        using Panel panel = view.Panel;

        Assert.Equal(
            [(0, 170), (1, 180), (1, double.NaN), (1, -180), (2, -170)],
            view.LineOf([new() { Time = 0, Azimuth = 170 }, new() { Time = 2, Azimuth = -170 }]));
    }

    [Fact]
    public void A_thin_stream_keeps_its_marks_before_a_dense_one()
    {
        var survey = new ScoreSurvey(Render.Over(Signal.Tone(440, 100)) with
        {
            Streams =
            [
                new() { Length = 1, Gap = 0.25 },
                new() { Length = 6, Density = 10_000, Move = new() { Azimuth = 30 } },
            ],
        });

        GrainPoint[] order = [.. GrainView.Layers(survey.Marks).SelectMany(layer => layer)];
        Assert.True(survey.IsDense);
        Assert.Equal(ScoreSurvey.MostTrails, survey.Trails.Length);
        Assert.Equal(4, order[^11..].Count(grain => grain.Series == 0));
    }

    [Fact]
    public void A_density_counts_a_band_in_every_cell_that_it_crosses()
    {
        var density = new Density(new(0, 2), new(0, 3), columns: 2, rows: 3);

        density.Add(1.5, new(0.5, 1.5));
        density.Add(2, new(1.2, 1.2));
        density.Add(0, Interval.Empty);

        double none = double.NaN;
        Assert.Equal([none, 0, none, Math.Log10(2), none, none], density.Logarithms().Cast<double>());
    }

    [Fact]
    public void A_plane_wave_reads_its_level_frequency_and_direction()
    {
        // FuMa's W, X, Y and Z for 1500 Hz, the centre of a bin, from the centre of a cell.
        const double Azimuth = 61.5, Elevation = 1.5;
        double flat = double.CosPi(Elevation / 180), rms = 20 * Math.Log10(0.5 / Math.Sqrt(2));
        double[] gains =
        [
            Math.Sqrt(0.5), flat * double.CosPi(Azimuth / 180), flat * double.SinPi(Azimuth / 180),
            double.SinPi(Elevation / 180),
        ];
        string path = folder.Write("wave.wav", Signal.Rate, [.. gains.Select(g => Signal.Tone(1500, 48000, 0.5 * g))]);
        using SoundReader sound = SoundReader.Open(path);

        var survey = new SoundSurvey(sound, ChannelSet.Full(Convention.FuMa, 1));

        Assert.Equal(0.5, survey.Peaks[50], 0.001);
        Assert.Equal(0.5 / Math.Sqrt(2), survey.Levels[50], 0.001);
        int row = survey.Spectrogram.Span.Cell(Math.Log10(1500), Spectrogram.Rows);
        Assert.Equal(20 * Math.Log10(0.5), survey.Spectrogram.Decibels[row, 450], 0.05);
        Assert.True(survey.Spectrogram.Decibels[row + 30, 450] < -80);
        double[,] sphere = survey.Beams!.OverSphere();
        Assert.Equal(rms, sphere[30, 80], 0.01);
        Assert.Equal(sphere[30, 80], sphere.Cast<double>().Max());
        Assert.Equal(rms, survey.Beams.OverTime[80, 50], 0.01);
    }

    [Theory]
    [InlineData(new[] { 0.001, 0.5, 0.5 }, new[] { 200.0, 400, 600 }, 200)]
    [InlineData(new[] { 0.001, 0.5, 0.5 }, new[] { 47.0, 300, 600 }, 300)]
    [InlineData(new[] { 0.0 }, new[] { 200.0 }, 0)]
    public void The_fundamental_leaves_out_the_attack_and_stray_partials(double[] levels, double[] hz, double expected)
    {
        var model = new PartialModel
        {
            Duration = 1,
            Partials = [.. levels.Zip(hz, (level, mean) => new Partial
            {
                Amplitude = new Track([0, 0.2, 1], [0, level, level]),
                Frequency = new Track([0, 0.09, 1], [mean / 2, mean, mean]),
            })],
        };

        double fundamental = PartialTrace.FundamentalOf([.. hz.Select((_, n) => new PartialTrace(model, n))]);

        Assert.Equal(expected, fundamental, 1e-6);
    }
}
