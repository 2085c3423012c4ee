using System.Buffers.Binary;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;
using static Grainer.Tests.SoundFiles.Reading.FormatTests;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>The four tones of <c>four.caf</c>, with an adaptor matrix added.</summary>
public sealed class ExtendedAmbiXTests : IDisposable
{
    private const string Id = "1AD318C300E55576BE2D0DCA2460BC89";

    // IEM.AT/AMBIX/XML
    private const string OlderId = "49454D2E41542F414D4249582F584D4C";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Id, 9, 4, false)]
    [InlineData(Id, 4, 3, false)]
    [InlineData(Id, 64, 4, true)]
    [InlineData(OlderId, 4, 4, false)]
    public void The_full_set_is_the_matrix_times_the_first_channels(string id, int rows, int columns, bool little)
    {
        float[] weights = Signal.Noise(rows * columns);
        float[][] stored = Read(folder, Sample("four.caf")).Channels;

        Sound sound = Read(folder, Extended(id, rows, columns, weights, little));

        Assert.Equal((rows, Convention.AmbiX), (sound.Channels.Length, sound.Map.Convention));
        Assert.Equal(columns < stored.Length ? 1 : 0, sound.Warnings.Count);
        Assert.All(sound.Channels, (channel, row) => Signal.AssertNull<double>(
            [.. stored[0].Select((_, n) => stored[..columns].Select((x, c) => 1.0 * weights[(row * columns) + c] * x[n])
                .Sum())],
            channel, -120));
    }

    [Theory]
    [InlineData(5, 4, 20, 1f)]
    [InlineData(4, 5, 20, 1f)]
    [InlineData(4, 0, 0, 1f)]
    [InlineData(4, 4, 15, 1f)]
    [InlineData(1 << 30, 4, 16, 1f)]
    [InlineData(4, 4, 16, float.NaN)]
    public void A_matrix_that_cannot_be_is_refused(int rows, int columns, int count, float weight)
    {
        byte[] file = Extended(Id, rows, columns, [.. Enumerable.Repeat(weight, count)], little: false);

        Assert.Contains("extended AmbiX header", Assert.Throws<GrainerException>(() => Read(folder, file)).Message);
    }

    [Fact]
    public void Mutations_give_a_sound_or_a_clean_error() => Fuzzer.Run(
        "ambix", [Extended(Id, 9, 3, Signal.Noise(27), little: false)],
        file => Assert.True(Read(folder, file).Frames > 0));

    // The description ends at byte 52, and its flags at 35. The samples have 8 bits, and so suit either byte order.
    private static byte[] Extended(string id, int rows, int columns, float[] weights, bool little)
    {
        byte[] file = Sample("four.caf"), size = new byte[8];
        int[] words = [rows, columns, .. weights.Select(BitConverter.SingleToInt32Bits)];
        byte[] numbers = [.. words.SelectMany(word =>
            Enumerable.Range(0, 4).Select(i => (byte)(word >> (8 * (little ? i : 3 - i)))))];
        BinaryPrimitives.WriteInt64BigEndian(size, 16 + numbers.Length);
        file[35] = (byte)(little ? 2 : 0);
        return [.. file[..52], .. "uuid"u8, .. size, .. Convert.FromHexString(id), .. numbers, .. file[52..]];
    }
}
