using Grainer.Live;
using Grainer.Scores;
using Grainer.Tests.Support;
using static Grainer.Tests.Support.ByHand;

namespace Grainer.Tests.Rendering;

public class TransportTests
{
    private const int Rate = Signal.Rate;

    // Its grains join into a tone that rises from 400 to 800 Hz, so no two places sound alike.
    private static readonly Score Piece = Render.Over(Signal.Tone(400, 2 * Rate)) with
    {
        Streams = [new() { Length = 3, Gap = 0.05, Duration = 0.1, Position = 0.5, Pitch = Value.Line(1, 2) }],
        Reverb = new() { Decay = 0.3 },
        Output = new() { Order = 1 },
    };

    private static readonly float[] Whole = Render.Frames(Piece);

    [Theory]
    [InlineData(2)]
    [InlineData(0.25)]
    public void A_seek_is_a_crossfade_of_20_ms_into_the_render(double place)
    {
        using var performance = new Performance(Piece);
        Read(performance, 1);
        performance.Seek(place);
        Settle(performance);
        Signal.AssertNull(Crossfade(1, place, 0.5), Read(performance, 0.5), -80);
        Assert.Equal(place + 0.5, performance.Time, 1e-9);
        Assert.Equal(1, performance.TakeCount);
    }

    [Fact]
    public void Of_many_seeks_the_last_wins_and_keeps_what_was_edited_and_held()
    {
        using var performance = new Performance(Piece);
        Score turned = Piece with { Streams = [Piece.Streams[0] with { Azimuth = 70 }] };
        for (int i = 50; i > 0; i--)
        {
            performance.Seek(i / 20.0);
        }

        performance.Reload(turned);
        performance.Hold("stream-1", "gain", 0.5);
        Settle(performance);
        performance.Seek(2);
        performance.Seek(1.5);
        Settle(performance);
        Assert.Equal(1, performance.TakeCount);
        Read(performance, 0.03);
        float[] rendered = Render.Frames(turned with { Streams = [turned.Streams[0] with { Gain = 0.5 }] });
        Signal.AssertNull(Part(rendered, 1.53, 0.5), Read(performance, 0.5), -100);
    }

    [Fact]
    public void It_ends_with_its_last_tail_and_a_seek_starts_it_again()
    {
        using var performance = new Performance(Piece);
        Read(performance, 3);
        Assert.False(performance.HasEnded);
        Read(performance, 9);
        Assert.True(performance.HasEnded);
        performance.Seek(0);
        Assert.False(performance.HasEnded);
        Settle(performance);
        Assert.Equal(Whole, Read(performance, 9));
        Assert.True(performance.HasEnded);
    }

    [Fact]
    public void A_span_repeats_to_the_frame_and_can_be_moved_and_lifted()
    {
        using var performance = new Performance(Piece) { Loop = (1, 1.5) };
        Signal.AssertNull(Part(Whole, 0, 1.5), Play(performance, 1.5), -100);
        Signal.AssertNull(Crossfade(1.5, 1, 0.5), Play(performance, 0.5), -80);
        Signal.AssertNull(Crossfade(1.5, 1, 0.25), Play(performance, 0.25), -80);
        performance.Loop = (0.5, 2);
        Signal.AssertNull(Part(Whole, 1.25, 0.75), Play(performance, 0.75), -100);
        Signal.AssertNull(Crossfade(2, 0.5, 1), Play(performance, 1), -80);
        performance.Loop = null;
        Signal.AssertNull(Whole[(4 * 3 * Rate / 2)..], Play(performance, 3), -100);
        Assert.True(performance.HasEnded);
    }

    [Fact]
    public void A_loop_that_lies_behind_is_joined_at_once()
    {
        using var performance = new Performance(Piece, from: 2) { Loop = (0.5, 1) };
        Play(performance, 0.1);
        Assert.InRange(performance.Time, 0.5, 0.6);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(-6.0)]
    public void The_next_pass_has_an_edit_that_came_after_it_was_made(double level)
    {
        using var performance = new Performance(Piece) { Loop = (1, 2) };
        Play(performance, 1.5);
        Score edited = Piece with { Level = level, Streams = [Piece.Streams[0] with { Azimuth = 70 }] };
        performance.Reload(edited);

        // What rang at the pass's start was made before the edit.
        Play(performance, 1);
        Signal.AssertNull(Part(Render.Frames(edited), 1.5, 0.4), Play(performance, 0.4), -60);
    }

    [Fact]
    public void A_loop_of_the_whole_follows_an_edit_of_its_length()
    {
        using var performance = new Performance(Piece, loops: true);
        Play(performance, 2.5);
        performance.Reload(Piece with { Streams = [Piece.Streams[0] with { Length = 3.5 }] });
        Play(performance, 1.25);
        Assert.Equal(0.25, performance.Time, 1e-9);
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(double.NaN, 1)]
    [InlineData(1e300, double.PositiveInfinity)]
    public void A_place_outside_any_piece_is_refused(double from, double to)
    {
        using var performance = new Performance(Piece);
        Assert.Throws<GrainerException>(() => performance.Seek(from));
        Assert.Throws<GrainerException>(() => performance.Loop = (from, to));
        Assert.Throws<GrainerException>(() => performance.Loop = (to, to));
        Assert.Equal(Whole, Read(performance, 9));
    }

    private static float[] Part(float[] sound, double from, double seconds) =>
        sound.AsSpan(4 * (int)Math.Round(from * Rate), 4 * (int)Math.Round(seconds * Rate)).ToArray();

    /// <summary>The render from one place on, which gives way in a straight line to that from another.</summary>
    private static float[] Crossfade(double left, double entered, double seconds) =>
    [
        .. Part(Whole, left, seconds).Zip(Part(Whole, entered, seconds)).Select((pair, n) =>
        {
            float share = Math.Min(1, ((n / 4) + 1) / (0.02f * Rate));
            return ((1 - share) * pair.First) + (n < 4 ? 0 : share * pair.Second);
        }),
    ];
}
