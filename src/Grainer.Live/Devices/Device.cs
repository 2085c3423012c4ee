namespace Grainer.Live.Devices;

/// <summary>An input or an output of the computer.</summary>
/// <param name="Name">What the system shows to people.</param>
/// <param name="IsInput">Whether it records.</param>
/// <param name="IsDefault">Whether the system prefers it.</param>
/// <param name="Id">miniaudio's identifier.</param>
/// <param name="Alias">On Linux, the name that the sound server or the driver has for it.</param>
/// <param name="ChannelCounts">Those that it can be opened with. 0 stands for any.</param>
internal sealed record Device(string Name, bool IsInput, bool IsDefault, byte[] Id, string Alias, int[] ChannelCounts)
{
    /// <summary>The one that has this name, or the only one that has it as a part. With no name, the default.</summary>
    /// <exception cref="GrainerException">There is none, or there are several.</exception>
    public static Device Choose(IReadOnlyList<Device> known, string? name)
    {
        if (name is null)
        {
            return known.FirstOrDefault(device => device.IsDefault) ?? known[0];
        }

        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        Device? named = known.FirstOrDefault(device => device.Name.Equals(name, AnyCase) || device.Alias == name);
        if (named is not null)
        {
            return named;
        }

        Device[] near = [.. known.Where(device => device.Name.Contains(name, AnyCase))];
        string kind = known[0].IsInput ? "input" : "output";
        return near switch
        {
            [var only] => only,
            [] => throw new GrainerException($"there is no {kind} device '{name}'; use one of these:{List(known)}"),
            _ => throw new GrainerException($"'{name}' fits several {kind} devices; give more of a name:{List(near)}"),
        };

        static string List(IEnumerable<Device> devices) => string.Concat(devices.Select(each => $"\n  {each.Name}"));
    }

    /// <summary>
    /// The channels to open it with: a count of its own, so that the system mixes nothing. Only mono and stereo on a
    /// device of one or two channels are left for the system to fit.
    /// </summary>
    /// <exception cref="GrainerException">It has too few.</exception>
    public int ChannelsFor(int needed, string advice)
    {
        int most = ChannelCounts.Max();
        if (ChannelCounts.Contains(0) || Math.Max(needed, most) <= 2)
        {
            return needed;
        }

        if (most < needed)
        {
            throw new GrainerException($"{needed} channels are needed, and '{Name}' has {most}: {advice}");
        }

        return ChannelCounts.Where(count => count >= needed).Min();
    }

    public GrainerException Refusal(string what) => new($"'{Name}' would not {what}: another program may be using it");

    public GrainerException Gone() => new($"'{Name}' has stopped: it was unplugged, or the sound server ended");
}
