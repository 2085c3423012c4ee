using Grainer.Rendering;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scheduling;

public class NoteTests : ScoreFolder
{
    private static readonly PlayedNote[] Phrase =
        [new(0.1, 0.5, 60, 100), new(0.1, 0.3, 67, 50), new(0.35, 0.6, 55), new(0.9, 0.2, 60, 20)];

    public static TheoryData<string> Streams =>
    [
        "gap: 0.03, azimuth: {range: [0, 90]}",
        "gap: {range: [0.01, 0.04]}, probability: 0.7, azimuth: {normal: 0, deviation: 30}, fade: [0.1, 0.2]",
        "density: {follow: velocity, to: [40, 90]}, timing: poisson, azimuth: {drift: [0, 90], rate: 4}, balance: true",
        "density: {line: [50, 99]}, scatter: 90, transpose: {line: [0, 3]}, glide: stream, move: {azimuth: 20}",
        "gap: 0.03, flock: {birds: 9, speed: {line: [1, 4]}}, move: stream, band: {high: {follow: note, times: 4}}",
    ];

    [Fact]
    public void A_pass_has_its_notes_pitch_gain_and_fade_and_the_streams_lines()
    {
        Grain[] grains = [.. With(
            "start: 1, length: 2, gap: 0.25, fade: [0, 0.5], azimuth: {line: [0, 80]}, pitch: {sequence: [1, 1, 3]}",
            new Notes(new(5, 9, 45, 127), new(0.5, 0.5, 69, 64)) { Root = 57 }).ListGrains()];

        Assert.Equal(
            [1.5, 1.75, 2, 2.25, 6, 6.25, 6.5, 6.75, 7, 7.25, 7.5, 7.75], grains.Select(grain => grain.Time));
        Assert.Equal([0, 10, 20, 30, 0, 10], grains[..6].Select(grain => grain.Azimuth));
        Assert.Equal([2, 2, 6, 2, 0.5, 0.5, 1.5], grains[..7].Select(grain => grain.Pitch));
        Assert.Equal(64 / 127.0, grains[2].Gain, 1e-12);
        Assert.Equal(64 / 127.0 * Math.Sqrt(0.5), grains[3].Gain, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), grains[^1].Gain, 1e-12);
    }

    [Theory]
    [InlineData("A3", 57)]
    [InlineData("C", 60)]
    [InlineData("48.5", 48.5)]
    public void The_root_is_a_note_or_a_key(string root, double key) => Assert.Equal(
        key, Load($"{OneSource}streams: [{{length: 1, notes: {{file: live, root: {root}}}}}]").Streams[0].Notes.Root);

    [Fact]
    public void Values_follow_the_note_and_the_velocity()
    {
        Grain[] grains = [.. With(
            "length: 1, density: {follow: note}, send: {follow: velocity}, "
                + "azimuth: {follow: note, from: [A2, A4], to: [0, 90]}, elevation: {follow: time}",
            new Notes(new(0, 0.5, 57, 127), new(3, 0.25, 69, 32))).ListGrains()];

        Assert.Equal([(45, 1, 110), (90, 32 / 127.0, 110)], grains
            .CountBy(grain => (Math.Round(grain.Azimuth, 9), grain.Send))
            .Select(each => (each.Key.Item1, each.Key.Send, each.Value)));
        Assert.All(grains, grain => Assert.Equal(grain.Time, grain.Elevation));
    }

    [Theory]
    [MemberData(nameof(Streams))]
    public void A_pass_depends_on_its_note_alone(string keys)
    {
        Grain[] Of(params PlayedNote[] notes) => [.. With($"length: 1, {keys}", new Notes(notes)).ListGrains()];

        Assert.Equal(Phrase.SelectMany(note => Of(note)).OrderBy(grain => grain.Time), Of(Phrase));
    }

    [Theory]
    [MemberData(nameof(Streams))]
    public void Even_equal_notes_have_their_own_draws(string keys)
    {
        Grain[] grains = [.. With($"length: 1, {keys}", new Notes(Phrase[0], Phrase[0])).ListGrains()];

        Assert.InRange(grains.Length, 20, 200);
        Assert.Distinct(grains.Select(grain => (grain.Azimuth, grain.Motion?.X)));
    }

    [Theory]
    [MemberData(nameof(Streams))]
    public void An_excerpt_is_a_part_of_the_whole_on_any_threads(string keys)
    {
        Score score = Sounding($"length: 1, {keys}", new Notes(Phrase));
        float[] whole = Render.Frames(score, new() { Threads = 1 });
        float[] part = Render.Frames(score, new() { From = 0.75, To = 1 });

        Assert.Equal(whole, Render.Frames(score, new() { Threads = 3 }));
        Signal.AssertNull(whole[(3 * Signal.Rate)..(4 * Signal.Rate)], part, -100);
        Assert.Equal(whole.Length / 4, Renderer.Measure(score).Frames);
    }

    [Fact]
    public void A_grain_that_rides_the_stream_keeps_its_note()
    {
        var scheduler = new Scheduler(With(
            "length: 2, gap: 2, duration: 1, transpose: {line: [0, 24]}, glide: stream, move: stream, "
                + "x: {line: [0, 2], times: {follow: velocity}}",
            new Notes(new(3, 1, 72, 64), new(9, 1, 30))));
        scheduler.TryNext(out ScheduledGrain grain);

        Assert.Equal(4, scheduler.DrawsOf(0).Motion.BendOf(grain).PitchAt(1), 1e-9);
        Assert.Equal(64 / 127.0, scheduler.DrawsOf(0).Motion.PathOf(grain).At(1).X, 1e-9);
    }

    [Theory]
    [InlineData("{follow: note}", 440)]
    [InlineData("300", 300)]
    public void A_tune_takes_the_place_of_the_transposition(string tune, double hertz)
    {
        Folder.Write("a.wav", Signal.Rate, Signal.Tone(200, Signal.Rate));
        Score score = With($"length: 1, position: 0.5, tune: {tune}", new Notes(new PlayedNote(0, 0.01, 69)));

        Assert.Equal(hertz / 200, Assert.Single(score.ListGrains()).Pitch, 0.005);
    }

    [Fact]
    public void A_note_of_no_length_has_one_grain() =>
        Assert.Equal(2, Assert.Single(With("length: 1", new Notes(new PlayedNote(2, 0, 60))).ListGrains()).Time);

    [Fact]
    public void Controls_span_the_piece_to_its_last_note()
    {
        Score score = With(
            "length: 10, gap: 1, azimuth: {follow: c}", new Notes(new(0, 1, 60), new(3, 1, 60)),
            "controls: {c: {line: [0, 1]}}\n");

        Assert.Equal([0, 0.75], score.ListGrains().Select(grain => grain.Azimuth));
    }

    [Fact]
    public void The_census_counts_every_pass()
    {
        var random = new Random(1);
        Score score = With("length: 2, density: {follow: velocity, times: {line: [300, 30]}}", new Notes(
            Enumerable.Range(0, 900)
                .Select(n => new PlayedNote(n, 3 * random.NextDouble(), 60, random.Next(60, 128)))));

        Assert.Equal(1, Census.Of(score).Grains / score.ListGrains().Count(), 0.03);
        Assert.Equal(score.End, Census.LastGrains(score).ListGrains().Last().Time, 1e-5);
    }

    [Fact]
    public void Only_the_notes_that_sound_at_a_late_start_are_stepped_through()
    {
        const string Keys = "length: 9000, density: 1e6, timing: poisson";
        Score Held(double seconds) => With(Keys, new Notes(new(0, seconds, 60), new(8000, 9000, 62)));

        Assert.Equal(8000.001, new Scheduler(Held(7000), 8000.001).NextTime, 1e-4);
        Assert.Throws<GrainerException>(() => new Scheduler(Held(9000), 8000.001));
    }

    [Theory]
    [InlineData(-1, 1, 60, 1)]
    [InlineData(0, double.NaN, 60, 1)]
    [InlineData(0, 1, 128, 1)]
    [InlineData(0, 1, 60, 0)]
    public void Notes_made_in_code_are_checked(double time, double duration, int key, int velocity) =>
        Assert.Throws<GrainerException>(() => new Notes(new PlayedNote(time, duration, key, velocity)));

    private Score With(string keys, Notes notes, string top = "")
    {
        Score score = Load($"{OneSource}{top}streams: [{{notes: live, {keys}}}]");
        return score with { Streams = [score.Streams[0] with { Notes = notes }] };
    }

    private Score Sounding(string keys, Notes notes) => Render.Over(Signal.Tone(400, Signal.Rate)) with
    {
        Streams = With(keys, notes).Streams,
        Output = new() { Order = 1 },
    };
}
