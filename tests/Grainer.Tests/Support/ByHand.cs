using Grainer.Live;

namespace Grainer.Tests.Support;

/// <summary>Reads a performance without a device.</summary>
internal static class ByHand
{
    public static float[] Read(Performance performance, double seconds)
    {
        int frames = (int)Math.Round(seconds * performance.WaveFormat.SampleRate);
        var samples = new float[frames * performance.WaveFormat.Channels];
        return samples[..performance.Read(samples)];
    }

    public static void Settle(Performance performance) =>
        Assert.True(SpinWait.SpinUntil(() => !performance.IsPreparing, TimeSpan.FromMinutes(1)));

    /// <summary>Waits for each take to be made, as the clock of a device would give time for.</summary>
    public static float[] Play(Performance performance, double seconds)
    {
        List<float> heard = [];
        for (int i = 0; i < Math.Round(seconds / 0.01); i++)
        {
            heard.AddRange(Read(performance, 0.01));
            Settle(performance);
        }

        return [.. heard];
    }
}
