namespace Grainer.SoundFiles;

/// <summary>A whole sound in memory: one array for each channel, all of one length, with 1 as full scale.</summary>
internal sealed record Sound(int Rate, float[][] Channels)
{
    public ChannelMap Map { get; init; } = ChannelMap.Unnamed;

    /// <summary>What was wrong with the file but did not stop it being read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int Frames => Channels[0].Length;
}
