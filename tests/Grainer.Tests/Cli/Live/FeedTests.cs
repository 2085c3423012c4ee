using Grainer.Live.Devices;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class FeedTests
{
    [Fact]
    public async Task A_ring_passes_every_frame_from_one_thread_to_another()
    {
        float[] sent = Signal.Noise(20_000), received = new float[sent.Length];
        var ring = new Ring(997, 2);
        Task writer = Task.Run(() =>
        {
            for (int n = 0; n < sent.Length; Thread.Yield())
            {
                n += 2 * ring.Write(sent.AsSpan(n, Math.Min(62, sent.Length - n)), 2);
            }
        });
        for (int n = 0; n < sent.Length; Thread.Yield())
        {
            n += 2 * ring.Read(received.AsSpan(n), 2);
        }

        await writer;
        Assert.Equal(sent, received);
    }

    [Fact]
    public void A_device_gets_nothing_beyond_full_scale_and_silence_on_its_spare_channels()
    {
        var feed = new Feed(Signal.Rate, channels: 2, width: 3, ahead: 3);
        float[] sound = [float.NaN, 0.5f, 7, -1e30f, float.PositiveInfinity, -1], heard = Signal.Noise(9);

        Feed.Mend(sound);
        feed.Add(sound);
        feed.Fill(heard);

        Assert.Equal([0, 0.5f, 0, 1, -1, 0, 0, -1, 0], heard);
        Assert.Equal(2, feed.Clipped);
    }

    [Fact]
    public void A_gap_counts_once_and_the_end_does_not()
    {
        var feed = new Feed(Signal.Rate, 1, 1, ahead: 100);
        var call = new float[60];
        feed.Add(new float[100]);
        for (int i = 0; i < 5; i++)
        {
            feed.Fill(call);
        }

        feed.Add([0.25f]);
        feed.End();
        feed.Fill(call);

        Assert.Equal((1, 0.25f, false), (feed.Dropouts, call[0], feed.HasDrained));
    }

    [Fact]
    public void The_callback_allocates_nothing()
    {
        var feed = new Feed(Signal.Rate, 16, 18, ahead: 64);
        float[] sound = new float[64 * 16], call = new float[40 * 18];

        Allocation.AssertNone(() =>
        {
            feed.Add(sound);
            feed.Fill(call);
            feed.Fill(call);
        });
    }
}
