using Grainer.Ambisonics;
using Grainer.Files;

namespace Grainer.SoundFiles.Reading.Foreign;

/// <summary>Reads what ffmpeg makes of a file, from a temporary one that is gone when this is closed.</summary>
internal sealed class FfmpegReader : SoundReader
{
    private readonly PcmReader decoded;

    private FfmpegReader(string path, string container, Stream wave, Ffmpeg.Report report) : base(path)
    {
        PcmLayout layout = WaveHeader.Read(path, wave);
        decoded = new PcmReader(path, wave, layout with { Bytes = null });
        (ContainerName, EncodingName) = (container, $"{report.Codec}, decoded by ffmpeg");
        (Noted, Speakers) = (report.IsAmbisonic ? Convention.AmbiX : layout.Convention, layout.Speakers);
        Warnings = report.Error is null ? [] : [Complaint.Gaps(path)];
    }

    public override string ContainerName { get; }

    public override string EncodingName { get; }

    public override int Rate => decoded.Rate;

    public override int Channels => decoded.Channels;

    public override long Frames => decoded.Frames;

    public override bool CanSeek => true;

    public override bool IsQuickToOpen => false;

    /// <summary>Decodes a file, and closes it if that succeeds.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="file">Its bytes.</param>
    /// <param name="container">Its kind, such as "MP4".</param>
    /// <param name="description">What it is, as in "memo.m4a is an MP4 file", for a refusal.</param>
    public static SoundReader Open(string path, Stream file, string container, string description)
    {
        string program = Ffmpeg.Find() ?? throw new GrainerException(
            $"{description}, which Grainer reads through ffmpeg, and there is none on the PATH: " +
            $"{Ffmpeg.Advice}, or convert the file to WAV or FLAC");
        FileStream wave = ScratchFile.Create();
        try
        {
            Ffmpeg.Report report = Decode(program, file, wave);
            if (!report.Succeeded || wave.Length == 0)
            {
                throw report is { WasOpened: true, Codec: null } ? Complaint.NoSound(path) : new GrainerException(
                    $"{description}, and ffmpeg cannot decode it ({report.Error ?? "it gives no reason"}): " +
                    "copy or export it again");
            }

            var reader = new FfmpegReader(path, container, wave, report);
            file.Dispose();
            return reader;
        }
        catch
        {
            wave.Dispose();
            throw;
        }
    }

    public override void Seek(long frame) => decoded.Seek(frame);

    public override void Dispose() => decoded.Dispose();

    protected override int Decode(Span<float> samples) => decoded.Read(samples);

    private static Ffmpeg.Report Decode(string program, Stream file, Stream wave)
    {
        if (InputFile.NameForOthers(file) is { } name)
        {
            return Ffmpeg.Decode(program, name, wave);
        }

        // What came through a pipe goes by a file, since an MP4's index may lie at its end.
        using FileStream copy = ScratchFile.CreateNamed();
        file.Position = 0;
        file.CopyTo(copy);
        copy.Flush();
        return Ffmpeg.Decode(program, copy.Name, wave);
    }
}
