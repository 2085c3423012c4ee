using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class LiveNoteTests
{
    private const int Rate = Signal.Rate;

    // At the root and in full, its grains join into a steady 400 Hz at amplitude 0.5 in W.
    private static readonly GrainStream Keys = new()
    {
        Name = "a",
        Notes = Notes.Live,
        Length = 4,
        Gap = 0.05,
        Duration = 0.1,
        Position = 0.5,
        Gain = 1.1,
    };

    [Fact]
    public void A_note_sounds_within_a_block_and_as_it_would_from_a_file()
    {
        GrainStream stream = Keys with { FadeOut = 0.2, Azimuth = Value.Line(0, 300) };
        using var performance = new Performance(Piece(stream));
        float[] silence = Read(performance, 10 * 512);
        performance.PlayNote(67, 90);
        float[] held = Read(performance, 30 * 512);
        performance.PlayNote(67, 0);
        float[] heard = [.. silence, .. held, .. Read(performance, Rate)];

        // Grains are drawn two frames ahead of the blocks that have been read.
        var note = new PlayedNote(((10 * 512) + 2.0) / Rate, 30 * 512.0 / Rate, 67, 90);
        float[] rendered = Render.Frames(Piece(stream with { Notes = new Notes(note) }));
        Signal.AssertNull([.. rendered, .. new float[heard.Length - rendered.Length]], heard, -110);
    }

    [Fact]
    public void It_waits_for_notes_past_the_length_and_plays_chords()
    {
        using var performance = new Performance(Piece(Keys));
        Assert.Equal(4 * 5 * Rate, Read(performance, 5 * Rate).Length);
        performance.PlayNote(60, 127);
        performance.PlayNote(72, 127);
        performance.PlayNote(72, 64);
        Assert.Equal([0.5, 0.25], Levels(performance, 400, 800));
        performance.PlayNote(60, 0);
        Assert.Equal([0, 0.25], Levels(performance, 400, 800));
    }

    [Fact]
    public void A_held_note_outlasts_a_held_key_and_a_reload_and_can_still_be_ended()
    {
        using var performance = new Performance(Piece(Keys));
        performance.PlayNote(72, 127);
        Assert.Equal([0.5], Levels(performance, 800));
        performance.Hold("a", "probability", 0);
        Assert.Equal([0], Levels(performance, 800));
        performance.Hold("a", "probability", null);
        Assert.Equal([0.5], Levels(performance, 800));
        performance.Reload(Piece(Keys with { Pitch = 1.5 }));
        performance.PlayNote(60, 127);
        Read(performance, Rate / 4);
        Assert.Equal([0, 0.5, 0.5], Levels(performance, 800, 1200, 600));
        performance.PlayNote(72, 0);
        Assert.Equal([0, 0.5], Levels(performance, 1200, 600));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void A_held_note_goes_on_through_a_loop_without_doubling(double from)
    {
        Score score = Piece(Keys with { Length = 2 });
        using var performance = new Performance(score, from, loops: true);
        Read(performance, (int)((1.2 - from) * Rate));
        SpinWait.SpinUntil(() => !performance.IsPreparing);
        performance.PlayNote(60, 127);
        Read(performance, Rate * 9 / 10);

        Assert.Equal([0.5], Levels(performance, 400));
        Assert.InRange(performance.Time, from, from + 1);
    }

    [Fact]
    public void Changing_nothing_leaves_no_seam_in_the_notes_of_a_file()
    {
        Score score = Piece(Keys with
        {
            Notes = new Notes(new(0, 0.5, 60), new(0.1, 0.9, 64), new(0.8, 0.3, 50)),
            Gap = Value.Range(0.01, 0.03),
            Scatter = 40,
        });
        using var performance = new Performance(score);
        float[] first = Read(performance, Rate / 5);
        performance.Hold("a", "send", 0.5);
        performance.Reload(score);
        float[] whole = Render.Frames(score), heard = [.. first, .. Read(performance, Rate * 2)];

        Signal.AssertNull(whole, heard[..whole.Length], -110);
    }

    [Fact]
    public void The_first_note_makes_uhj_prompt_and_is_not_lost()
    {
        using var performance = new Performance(Piece(Keys) with { Output = new() { Format = OutputFormat.Uhj } });
        Read(performance, Rate / 10);
        performance.PlayNote(60, 127);

        Assert.InRange(Read(performance, Rate)[^4800..].Max(), 0.2, 0.6);
    }

    [Theory]
    [InlineData(60.5, 1, "whole number")]
    [InlineData(128, 1, "whole number")]
    [InlineData(60, 128, "velocity")]
    [InlineData(60, double.NaN, "velocity")]
    public void Wrong_numbers_are_refused(double key, double velocity, string expected)
    {
        using var performance = new Performance(Piece(Keys));
        Assert.Contains(expected, Assert.Throws<GrainerException>(() => performance.PlayNote(key, velocity)).Message);
    }

    [Fact]
    public void Fading_notes_cannot_pile_up_without_end()
    {
        using var performance = new Performance(Piece(Keys with { FadeOut = 0.05, Gap = 1 }));
        for (int i = 0; i < Limits.MaxLiveNotes; i++)
        {
            performance.PlayNote(60, 1);
        }

        Assert.Throws<GrainerException>(() => performance.PlayNote(60, 1));
        Read(performance, Rate / 2);
        performance.PlayNote(60, 127);
        Assert.InRange(Read(performance, Rate / 5).Max(), 0.4, 0.9);
    }

    [Fact]
    public void Notes_need_a_stream_that_takes_them_and_a_render_says_that_it_has_none()
    {
        using var performance = new Performance(Piece(Keys with { Mute = true }));
        using var renderer = new Renderer(Piece(Keys));

        Assert.Contains("notes: live", Assert.Throws<GrainerException>(() => performance.PlayNote(60, 1)).Message);
        Assert.Equal(0, renderer.Read(new float[4]));
        Assert.Contains("live notes", Assert.Single(renderer.Warnings));
    }

    private static Score Piece(GrainStream stream) =>
        Render.Over(Signal.Tone(400, 2 * Rate)) with { Streams = [stream], Output = new() { Order = 1 } };

    /// <summary>The amplitudes in W, once the grains under way have ended.</summary>
    private static double[] Levels(Performance performance, params double[] frequencies)
    {
        Read(performance, Rate / 5);
        float[] omni = [.. Read(performance, Rate / 5).Where((_, n) => n % 4 == 0)];
        return [.. frequencies.Select(frequency => Math.Round(Signal.Amplitude(omni, frequency), 2))];
    }

    private static float[] Read(Performance performance, int frames)
    {
        var samples = new float[frames * performance.WaveFormat.Channels];
        return samples[..performance.Read(samples)];
    }
}
