using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>Reads FLAC inside Ogg, where a packet is a block of metadata or a frame (RFC 9639, section 10.1).</summary>
internal sealed class OggFlacReader : BlockReader
{
    public static readonly byte[] Signature = [0x7F, .. "FLAC"u8];

    // The signature, a version, a count of packets, "fLaC" and the header of a block come before the streaminfo.
    private const int InfoAt = 17;

    private readonly FlacShape shape;
    private readonly FlacFrameDecoder decoder;
    private readonly IEnumerator<byte[]> frames;

    public OggFlacReader(string path, Stream file, long start) : base(path, file)
    {
        (var counted, VorbisComments? comments, FlacShape? first) = (new OggStream(Signature), null, null);
        foreach (byte[] packet in counted.Read(file, start).SelectMany(page => page.Packets))
        {
            var bits = new FlacBits(packet);
            if (packet.AsSpan().StartsWith(Signature) && packet.Length >= InfoAt + FlacShape.InfoBytes)
            {
                shape = FlacShape.Read(packet.AsSpan(InfoAt), out _);
            }
            else if (packet is [FlacReader.CommentBlock or (0x80 | FlacReader.CommentBlock), ..])
            {
                comments ??= VorbisComments.Read(packet, 4);
            }
            else if (IsFrame(packet))
            {
                FlacFrameHeader header = first is null && shape.Rate == 0
                    ? throw Complaint.Header(path, "Ogg FLAC")
                    : FlacFrameHeader.Read(ref bits, shape) ?? throw Complaint.DamagedAt(path, (double)Frames / Rate);
                Frames += header.Shape == (first ??= shape) ? header.Length : throw FlacShape.Changes(path);
            }
        }

        shape = first ?? throw Complaint.Empty(path);
        comments ??= new VorbisComments();
        (Noted, Speakers, Warnings) = (comments.Convention, comments.FlacOrder(Channels), counted.WarningsFor(path));
        decoder = new FlacFrameDecoder(shape);
        frames = new OggStream(Signature).Read(file, start).SelectMany(page => page.Packets).Where(IsFrame)
            .GetEnumerator();
    }

    public override string ContainerName => "Ogg";

    public override string EncodingName => $"FLAC, {shape.EncodingName}";

    public override int Rate => shape.Rate;

    public override int Channels => shape.Channels;

    public override long Frames { get; }

    public override void Dispose()
    {
        frames.Dispose();
        base.Dispose();
    }

    protected override ReadOnlyMemory<float> NextBlock() =>
        frames.MoveNext() && decoder.Decode(frames.Current) > 0 ? decoder.Samples : default;

    private static bool IsFrame(byte[] packet) => packet is [0xFF, ..];
}
