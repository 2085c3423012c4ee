using System.IO.Compression;
using Grainer.Ambisonics.Binaural;
using Grainer.Tests.Support;
using PureHDF;
using PureHDF.Filters;

namespace Grainer.Tests.Ambisonics.Binaural;

public sealed class SofaMemoryTests : IDisposable
{
    private static readonly PointEars Small = new() { Positions = PointEars.Rings(0, 0, 90), DelaysApart = true };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_compressed_set_reads_as_a_plain_one() => Assert.Equal(
        Head.FromSofa(Save(Responses(500), [4, 2, 500], [])),
        Head.FromSofa(Save(Responses(500), [3, 1, 128], [ShuffleFilter.Id, DeflateFilter.Id, Fletcher32Filter.Id])));

    [Fact]
    public void Zeros_that_pack_to_nothing_are_refused() =>
        AssertRefusedCheaply(Save(Responses(1 << 20), [1, 1, 1 << 20], [DeflateFilter.Id]), "Data.IR claims more");

    [Fact]
    public void A_chunk_that_inflates_past_its_size_is_refused()
    {
        // Noise does not pack, so its chunk has room for 30 MB of packed zeros.
        double[,,] responses = Responses(2000);
        var random = new Random(1);
        for (int n = 0; n < responses.Length; n++)
        {
            responses[n / 4000, n / 2000 % 2, n % 2000] = random.NextDouble();
        }

        string path = Save(responses, [4, 2, 2000], [DeflateFilter.Id]);
        byte[] file = File.ReadAllBytes(path);
        using var zeros = new MemoryStream();
        using (var packer = new ZLibStream(zeros, CompressionLevel.SmallestSize))
        {
            packer.Write(new byte[30 << 20]);
        }

        zeros.ToArray().CopyTo(file, file.AsSpan().IndexOf<byte>([0x78, 0x9C]));
        File.WriteAllBytes(path, file);

        AssertRefusedCheaply(path, "damaged");
    }

    [Fact]
    public void A_few_numbers_cannot_ask_for_a_huge_decoder()
    {
        H5File file = (Small with { Rate = 768_000 }).File();
        file["Data.Delay"] = new double[,] { { 0, 76_000 } };
        file.Write(folder["head.sofa"]);

        AssertRefusedCheaply(folder["head.sofa"], "far more memory");
    }

    private static double[,,] Responses(int length)
    {
        var responses = new double[4, 2, length];
        (responses[0, 0, 0], responses[3, 1, 499]) = (1, 0.5);
        return responses;
    }

    private static void AssertRefusedCheaply(string path, string words)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(words, Assert.Throws<GrainerException>(() => Head.FromSofa(path)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    private string Save(double[,,] responses, uint[] chunks, List<H5Filter> filters)
    {
        H5File file = Small.File();
        file["Data.IR"] = new H5Dataset(responses, chunks, datasetCreation: new(Filters: filters));
        file.Write(folder["head.sofa"]);
        return folder["head.sofa"];
    }
}
