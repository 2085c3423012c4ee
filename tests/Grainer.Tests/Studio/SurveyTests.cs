using System.Runtime.InteropServices;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Studio.Views;

namespace Grainer.Tests.Studio;

public sealed class SurveyTests
{
    private const int Fields = 16, Onset = 0, Duration = 1, Stream = 2, Position = 6, Front = 8, Left = 9;

    [Theory]
    [InlineData(Timing.Regular, false)]
    [InlineData(Timing.Poisson, false)]
    [InlineData(Timing.Poisson, true)]
    public void Shows_the_grains_that_are_rendered_in_one_stretch_after_another(Timing timing, bool swells)
    {
        Score score = Of(new GrainStream
        {
            Start = 1,
            Length = 10,
            Timing = timing,
            Density = swells ? Value.Line(20, 300) : 170,
            Probability = 0.7,
            Duration = Value.Range(0.01, 0.4),
            Azimuth = Value.Range(-180, 180),
            Distance = 2,
        });
        Grain[] all = [.. score.ListGrains()];
        var survey = new Survey(score.Linked());
        foreach (double from in (double[])[0.81, 3.003, 3.507, 10.71, 2.013])
        {
            Marks marks = survey.Take(new(from, from + 0.5, true, -1, 0, []), default);
            Grain[] expected =
                [.. all.Where(one => one.Time <= from + 0.5 && one.Time + one.Duration + Survey.Afterglow >= from)];
            float[][] shown = Rows(marks);
            Assert.False(marks.IsSample);
            Assert.Equal(expected.Length, shown.Length);
            Assert.All(expected.Zip(shown), pair =>
            {
                Assert.Equal(pair.First.Time - from, pair.Second[Onset], 1e-5);
                Assert.Equal(pair.First.Duration, pair.Second[Duration], 1e-5);
                Assert.Equal(pair.First.Position, pair.Second[Position], 1e-5);
                Assert.Equal(2 * double.CosPi(pair.First.Azimuth / 180), pair.Second[Front], 1e-5);
                Assert.Equal(2 * double.SinPi(pair.First.Azimuth / 180), pair.Second[Left], 1e-5);
            });
        }
    }

    [Fact]
    public void Thins_a_week_of_grains_evenly_and_keeps_a_sparse_stream_whole()
    {
        const double Week = 604_800;
        Score score = Of(
            new GrainStream { Length = Week, Density = Value.Line(0, 100_000), Timing = Timing.Poisson },
            new GrainStream { Length = Week, Gap = Week / 100 });
        var survey = new Survey(score.Linked());

        Marks whole = survey.Take(new(0, Week, false, -1, 1, null), default);
        float[][] dense = [.. Rows(whole).Where(row => row[Stream] == 0)];
        Assert.True(whole.IsSample);
        Assert.Equal(100, Rows(whole).Count(row => row[Stream] == 1));
        Assert.InRange(dense.Length, 4600, 5200);

        // A density that rises from nothing has a quarter of its grains in the first half.
        Assert.Equal(0.25, dense.Average(row => row[Onset] < Week / 2 ? 1.0 : 0), 0.03);

        Marks late = survey.Take(new(Week - 9, Week - 9, true, -1, 1, []), default);
        Assert.True(late.IsSample);
        Assert.InRange(Rows(late).Length, 4600, 5400);
    }

    [Fact]
    public void Shows_chords_whole()
    {
        Value gaps = Value.Sequence([.. Enumerable.Repeat<Value>(0, 10), 4]);
        Marks marks = new Survey(Of(new GrainStream { Length = 12, Gap = gaps })).Take(
            new(0, 12, false, 0, 0, []), default);
        Assert.False(marks.IsSample);
        Assert.Equal(Enumerable.Range(0, 33).Select(n => 4f * (n / 11)), Rows(marks).Select(row => row[Onset]));
    }

    [Fact]
    public void Shows_a_live_note_while_it_is_held_and_single_grains_beside_it()
    {
        Score score = Of(new GrainStream { Length = 10, Gap = 0.1, Notes = Notes.Live }) with
        {
            Grains = [new Grain { Time = 20.5 }, new Grain { Time = 30 }],
        };
        Marks marks = new Survey(score.Linked()).Take(
            new(20, 21, true, -1, 0, [new(1, 60, 100, 20.25, 0.25)]), default);
        Assert.Equal(
            [(0f, 0.25f), (0, 0.35f), (0, 0.45f), (-1, 0.5f)], Rows(marks).Select(row => (row[Stream], row[Onset])));
    }

    private static Score Of(params GrainStream[] streams) => new()
    {
        Sources = new Dictionary<string, Source> { ["a"] = Source.FromSamples(new float[48_000], 48_000) },
        Streams = streams,
    };

    private static float[][] Rows(Marks marks) =>
        [.. MemoryMarshal.Cast<byte, float>(marks.Grains).ToArray().Chunk(Fields)];
}
