using System.Diagnostics;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Reading.Foreign;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>Files that are left to ffmpeg, where it is installed and where it is not.</summary>
public sealed class FfmpegTests : IDisposable
{
    private const string Pictures = "-f lavfi -i color=d=0.2:s=16x16 -c:v mpeg4";

    // Single silent frames: MPEG-2.5 at 8000 Hz, and MPEG-1 with intensity stereo.
    private static readonly byte[] Slow = [0xFF, 0xE3, 0x18, 0xC0, .. new byte[68]];
    private static readonly byte[] Intensity = [0xFF, 0xFB, 0x14, 0x50, .. new byte[92]];

    private readonly TempFolder folder = new();
    private readonly float[][] tones = [.. Enumerable.Range(1, 6).Select(c => Signal.Tone(100 * c, 9600))];

    public FfmpegTests()
    {
        folder.Write("one.wav", 48000, tones[3]);
        folder.Write("six.wav", 48000, tones);
    }

    public void Dispose() => folder.Dispose();

    [FfmpegFact]
    public void Lossless_surround_keeps_its_samples_and_loudspeakers_and_can_seek()
    {
        using SoundReader reader = SoundReader.Open(Make("-channel_layout 5.1 -i six.wav -c:a alac", "six.m4a"));
        var frame = new float[6];

        reader.Seek(5001);
        reader.Read(frame);

        Assert.Equal((9600, "L R C LFE Lb Rb"), (reader.Frames, reader.Map.SpeakerNames));
        Assert.Empty(reader.Warnings);
        Signal.AssertNull([.. tones.Select(tone => tone[5001])], frame, -120);
    }

    [FfmpegFact]
    public void Reads_phone_recordings_videos_and_compressed_WAV() => Assert.All(
        [
            Make("-i one.wav", "a.m4a"), Make($"-i one.wav {Pictures}", "a.mov"),
            Make("-i one.wav -c:a adpcm_ms", "a.wav"),
        ],
        path => Signal.AssertNull(tones[3], SoundFile.Read(path).Channels[0][..9600], -20));

    [FfmpegFact]
    public void Takes_the_MP3_that_NLayer_misreads() => Assert.All([Slow, Intensity], frame =>
    {
        File.WriteAllBytes(folder["a.mp3"], [.. Enumerable.Repeat(frame, 20).SelectMany(bytes => bytes)]);
        using SoundReader reader = SoundReader.Open(folder["a.mp3"]);
        Assert.Contains("ffmpeg", reader.EncodingName);
    });

    [FfmpegFact]
    public void A_name_stays_a_name()
    {
        string[] names = OperatingSystem.IsWindows() ? ["-i.m4a"] : ["-i.m4a", "concat:a.m4a", "pipe:0", "$x;%d'.m4a"];
        string made = Make("-i one.wav", "made.m4a");
        Array.ForEach(names, name => File.Copy(made, folder[name]));

        string output = new Tool(folder.Root).Succeeds($"info -- {string.Join(' ', names)}").Output;

        Assert.Equal(names.Length, output.Split("decoded by ffmpeg").Length - 1);
    }

    [FfmpegFact]
    public void A_playlist_is_not_followed()
    {
        string list = folder.Write("list.m4a", "ffconcat version 1.0\nfile one.wav\n");

        Assert.False(Ffmpeg.Decode(Ffmpeg.Find(), list, Stream.Null).Succeeded);
        Assert.Contains("not a sound file", Assert.Throws<GrainerException>(() => SoundFile.Read(list)).Message);
    }

    [FfmpegFact]
    public void A_folder_takes_a_recording_and_names_a_silent_video()
    {
        Make("-i one.wav", "memo.m4a");
        Make(Pictures, "mute.mp4");

        Score score = Score.Parse("{sources: {s: .}, streams: [{length: 1}]}", folder.Root);

        Assert.Equal(["s/memo.m4a", "s/one.wav", "s/six.wav"], score.Sources.Keys.Order(StringComparer.Ordinal));
        Assert.Single(score.Warnings, warning => warning.Contains("mute.mp4 has no sound track"));
    }

    [Fact]
    public void Without_it_the_message_says_what_to_install()
    {
        var tool = new Tool(folder.Root) { Variables = { ["PATH"] = folder["nothing"] } };
        folder.Write("memo.m4a", "\0\0\0\u0018ftypM4A ");
        folder.Write("take.wav.bak", "RIFF\0\0\0\0WAVE");
        folder.Write("score.yaml", "{sources: {s: .}, streams: [{length: 1}]}");
        File.WriteAllBytes(folder["slow"], Slow);
        File.WriteAllBytes(folder["intensity"], Intensity);

        Assert.Matches("(?s)M4A.*install ffmpeg.*8000 Hz.*install ffmpeg", tool.Refuses("info memo.m4a slow"));
        Assert.Matches("intensity stereo.*install ffmpeg", tool.Succeeds("info intensity").Errors);
        Assert.Matches("(?s)leaves out take.wav.bak,.*memo.m4a.*install", tool.Succeeds("check score.yaml").Errors);
    }

    private string Make(string words, string name)
    {
        var start = new ProcessStartInfo(Ffmpeg.Find(), ["-nostdin", "-v", "error", .. words.Split(' '), name]);
        start.WorkingDirectory = folder.Root;
        using Process process = Process.Start(start);
        Tool.Await(process);
        Assert.Equal(0, process.ExitCode);
        return folder[name];
    }
}
