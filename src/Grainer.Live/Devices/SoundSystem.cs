using System.Runtime.InteropServices;

namespace Grainer.Live.Devices;

/// <summary>The computer's sound server or driver, and its devices.</summary>
internal sealed unsafe class SoundSystem
{
    // What miniaudio and ALSA offer when there is nothing to play through.
    private static readonly string[] StandIns = ["NULL Playback Device", "NULL Capture Device", "Discard all samples"];

    public SoundSystem()
    {
        try
        {
            // The context lives as long as the process: closing it would wait for a server that may have gone.
            using var hush = new DriverHush();
            Context = (nint)NativeMemory.AllocZeroed(MiniAudio.ContextBytes());
            int pulse = MiniAudio.PulseBackend;
            IsPulseAudio = OperatingSystem.IsLinux() && MiniAudio.OpenContext(&pulse, 1, 0, Context) == 0;
            if (IsPulseAudio || MiniAudio.OpenContext(null, 0, 0, Context) == 0)
            {
                List<Device> all = DevicesOf(Context).FindAll(IsUsable);
                (Outputs, Inputs) = (all.FindAll(device => !device.IsInput), all.FindAll(device => device.IsInput));
            }
        }
        catch (DllNotFoundException fault)
        {
            throw new GrainerException(
                "the library for sound devices does not load on this system: use 'grainer render' to make a file",
                fault);
        }
    }

    public IReadOnlyList<Device> Outputs { get; } = [];

    public IReadOnlyList<Device> Inputs { get; } = [];

    /// <summary>miniaudio's <c>ma_context</c>.</summary>
    public nint Context { get; }

    public bool IsPulseAudio { get; }

    /// <summary>All that a context lists, the outputs first.</summary>
    public static List<Device> DevicesOf(nint context)
    {
        List<Device> devices = [];
        MiniAudio.Info* outputs, inputs;
        int outputCount, inputCount;
        if (MiniAudio.List(context, &outputs, &outputCount, &inputs, &inputCount) == 0)
        {
            for (int n = 0; n < outputCount + inputCount; n++)
            {
                bool isInput = n >= outputCount;
                devices.Add(Describe(context, isInput ? inputs[n - outputCount] : outputs[n], isInput));
            }
        }

        return devices;
    }

    /// <summary>The output that a name stands for.</summary>
    /// <param name="name">Null for the default.</param>
    /// <param name="otherwise">What to do on a computer that has none.</param>
    public Device Output(string? name, string otherwise) => Outputs.Count > 0
        ? Device.Choose(Outputs, name)
        : throw new GrainerException($"there is no sound device to play through: {otherwise}");

    /// <inheritdoc cref="Output"/>
    public Device Input(string? name, string otherwise) => Inputs.Count > 0
        ? Device.Choose(Inputs, name)
        : throw new GrainerException($"there is no sound device to listen to: {otherwise}");

    // ALSA also lists plug-ins that cannot be opened, and these have no formats.
    private static bool IsUsable(Device device) =>
        device.ChannelCounts.Length > 0
        && !StandIns.Any(name => device.Name.StartsWith(name, StringComparison.Ordinal));

    private static Device Describe(nint context, MiniAudio.Info listed, bool isInput)
    {
        MiniAudio.Info full;
        if (MiniAudio.Describe(context, isInput ? MiniAudio.Capture : MiniAudio.Playback, listed.Id, &full) != 0)
        {
            full = listed;
        }

        HashSet<int> counts = [];
        for (int n = 0; n < full.FormatCount; n++)
        {
            counts.Add(full.Formats[n].Channels);
        }

        byte[] id = new Span<byte>(listed.Id, MiniAudio.IdBytes).ToArray();
        string alias = OperatingSystem.IsLinux() ? Marshal.PtrToStringUTF8((nint)listed.Id)! : "";
        string name = Marshal.PtrToStringUTF8((nint)full.Name)!;
        return new Device(name, isInput, listed.IsDefault != 0 || full.IsDefault != 0, id, alias, [.. counts]);
    }
}
