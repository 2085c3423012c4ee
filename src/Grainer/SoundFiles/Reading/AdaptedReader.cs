namespace Grainer.SoundFiles.Reading;

/// <summary>Reads extended AmbiX as the full set of channels that its matrix makes.</summary>
internal sealed class AdaptedReader : SoundReader
{
    private const int BufferSamples = 1 << 14;

    private readonly SoundReader stored;
    private readonly AdaptorMatrix matrix;
    private readonly float[] buffer = new float[BufferSamples];

    public AdaptedReader(string path, SoundReader stored, AdaptorMatrix matrix) : base(path)
    {
        (this.stored, this.matrix) = (stored, matrix);
        Noted = Ambisonics.Convention.AmbiX;
        Warnings = stored.Channels == matrix.Columns
            ? stored.Warnings
            : [.. stored.Warnings, $"{path} has channels beside its B-format; only the B-format is used"];
    }

    public override string ContainerName => "CAF (extended AmbiX)";

    public override string EncodingName => stored.EncodingName;

    public override int Rate => stored.Rate;

    public override int Channels => matrix.Rows;

    public override long Frames => stored.Frames;

    public override bool CanSeek => true;

    public override void Seek(long frame) => stored.Seek(frame);

    public override void Dispose() => stored.Dispose();

    protected override int Decode(Span<float> samples)
    {
        int done = 0, width = stored.Channels;
        for (int count = -1; count != 0;)
        {
            int frames = Math.Min((samples.Length - done) / Channels, BufferSamples / width);
            count = stored.Read(buffer.AsSpan(0, frames * width));
            for (int at = 0; at < count; at += width, done += Channels)
            {
                matrix.Apply(buffer.AsSpan(at), samples[done..]);
            }
        }

        return done;
    }
}
