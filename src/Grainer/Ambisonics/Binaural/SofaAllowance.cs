namespace Grainer.Ambisonics.Binaural;

/// <summary>
/// The memory that a SOFA file's size explains. Its header can declare any amount: chunks that were never written take
/// no room, and deflate packs zeros a thousand to one. Measured responses pack to no less than a tenth or so.
/// </summary>
internal sealed class SofaAllowance(string path, long fileBytes)
{
    private const double BytesPerByte = 50, ForNumbers = 32 << 20, ForDecoder = 200 << 20;

    // Reading leaves garbage: a chunk is copied by each filter that it passes.
    private const double Churn = 8;

    private readonly long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
    private double taken;

    /// <summary>Whether this thread has allocated more than any sound file of this size would have it do.</summary>
    public bool IsOverrun => GC.GetAllocatedBytesForCurrentThread() - allocatedBefore > Churn * Above(ForNumbers);

    /// <summary>Counts a variable's bytes against what all of them may take together.</summary>
    public void Take(double bytes, string variable)
    {
        if ((taken += bytes) > Above(ForNumbers))
        {
            throw new GrainerException($"{path} is damaged, or nearly all padding: {variable} claims more numbers than "
                + $"{fileBytes} bytes explain; if the set is sound, shorten its responses or save it uncompressed");
        }
    }

    /// <summary>Refuses a set whose rate, delays and length alone would make its decoder huge.</summary>
    /// <param name="rate">Its samples a second.</param>
    /// <param name="samples">To the end of the latest response.</param>
    public void CheckDecoder(int rate, double samples)
    {
        // The fit holds a spectrum for each of 3000 directions, however few were measured: 8 bytes for each sample of a
        // transform that has room for 12 ms of ringing, and bins of at most 50 Hz.
        double size = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(samples + (0.012 * rate), rate / 50.0))));
        if (3000 * 8 * size > Above(ForDecoder))
        {
            throw new GrainerException($"{path} would need far more memory than its {fileBytes} bytes explain: "
                + $"its responses reach to sample {samples:0} at {rate} Hz; lower its rate, or shorten its delays");
        }
    }

    private double Above(double least) => least + (BytesPerByte * fileBytes);
}
