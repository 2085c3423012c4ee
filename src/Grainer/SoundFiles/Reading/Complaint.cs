using Grainer.SoundFiles.Reading.Foreign;

namespace Grainer.SoundFiles.Reading;

/// <summary>What every reader says of a faulty file.</summary>
internal static class Complaint
{
    public const string Remedy = "convert it to WAV or FLAC, in a sound editor or with ffmpeg";

    public static string CutOff(string path) =>
        $"{path} is shorter than its header says; the sound that is there is used";

    public static string Unfinished(string path) =>
        $"{path} has an unfinished header, as an interrupted recording does; the sound that is there is used";

    public static string Gaps(string path) => $"{path} has damaged parts; the sound that is there is used";

    public static GrainerException Empty(string path) => new($"{path} is empty: it has a header but no samples");

    public static GrainerException Header(string path, string container) =>
        new($"{path} has a damaged or incomplete {container} header: export it again");

    public static GrainerException DamagedAt(string path, double seconds) =>
        new($"{path} is damaged at {seconds:0.00} s: copy or export it again");

    public static GrainerException Changes(string path) =>
        new($"{path} changes its rate or its channels part-way: {Remedy}");

    public static GrainerException NoSound(string path) => new($"{path} has no sound track");

    /// <summary>For a coding that is left to ffmpeg. It must be raised while the file is opened.</summary>
    public static Exception Compressed(string path, string codec) =>
        new ForeignCodingException($"{path} is compressed as {codec}");
}
