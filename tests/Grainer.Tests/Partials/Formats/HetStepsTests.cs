using Grainer.Partials;
using Grainer.Partials.Formats;

namespace Grainer.Tests.Partials.Formats;

public sealed class HetStepsTests : PartialFolder
{
    [Theory]
    [InlineData(10, 220, 440)]
    [InlineData(32, 220, 440)]
    [InlineData(32, 3000, 2900)]
    [InlineData(32, 2000, 0)]
    [InlineData(256, 100, 30000)]
    public void Adsyn_follows_a_slow_line(int samplesPerPeriod, int from, int to)
    {
        var line = new Track([0, 4], [from, to]);
        double lag = Math.Abs(to - from) / 4.0 * 0.02;
        foreach ((bool isFrequency, double share) in new[] { (false, 0.01), (true, 0.002) })
        {
            Assert.All(Adsyn(Written(line, isFrequency), samplesPerPeriod), heard => Assert.Equal(
                line.At(heard.Time), heard.Value, 1.5 + lag + (share * line.At(heard.Time))));
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(256)]
    public void Adsyn_follows_a_jump(int samplesPerPeriod) => Assert.All(
        Adsyn(Written(new Track([0, 1, 1, 4], [220, 220, 440, 440]), true), samplesPerPeriod)
            .Where(heard => heard.Time is < 1 or > 1.02),
        heard => Assert.Equal(heard.Time < 1 ? 220 : 440, heard.Value));

    [Fact]
    public void Reading_takes_out_the_steps_and_nothing_else()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            List<short> points = [0, 100];
            for (int n = 0; n < 12; n++)
            {
                points.Add((short)(points[^2] + random.Next(1 << random.Next(11))));
                points.Add((short)((random.Next(99) * 99) + n));
            }

            short[] written = [.. HetSteps.Add([.. points], trial % 2 == 0)];
            Assert.Equal(points, HetSteps.Remove(written, trial % 2 == 0).ToArray());
        }

        short[] doubled = [0, 0, 0, 0, 50, 7, 50, 7, 100, 14, 100, 14];
        Assert.Equal(doubled, HetSteps.Remove(doubled, isFrequency: false).ToArray());
    }

    // What Csound's adsyn does with a track at 48 kHz: its clock counts 1/1024 ms, and its values are integers.
    private static IEnumerable<(double Time, double Value)> Adsyn(short[] words, int samplesPerPeriod)
    {
        int tick = 1_024_000 * samplesPerPeriod / 48_000, value = words[1];
        for (int clock = 0, next = 2; clock >> 10 < words[^2]; clock += tick)
        {
            while (clock >> 10 >= words[next])
            {
                next += 2;
            }

            yield return (clock / 1_024_000.0, value);
            value += (words[next + 1] - value) / (((words[next] << 10) - clock + tick - 1) / tick);
        }
    }

    private short[] Written(Track track, bool isFrequency)
    {
        Partial partial = new() { Amplitude = track.Map(value => value / 32767), Frequency = track };
        byte[] file = Write(new PartialModel { Partials = [partial], Duration = 4 }, "a.het");
        string line = System.Text.Encoding.ASCII.GetString(file).Split('\n')[isFrequency ? 2 : 1];
        return [.. line.Split(',')[1..^1].Select(short.Parse)];
    }
}
