using Grainer.Live.Devices;

namespace Grainer.Studio.Playing;

/// <summary>What the command line says of playing, by the flags of <c>grainer play</c>.</summary>
internal sealed record PlayingOptions
{
    /// <summary>Is started only when a device is needed.</summary>
    public Lazy<SoundSystem> System { get; init; } = new(() => new SoundSystem());

    /// <summary>Null plays through the page.</summary>
    public Device? Device { get; init; }

    public string? InputDevice { get; init; }

    /// <summary>The milliseconds of sound to keep ready, if not the usual.</summary>
    public double? Buffer { get; init; }

    /// <summary>What a page listens on at first.</summary>
    public Listening Listening { get; init; }

    /// <summary>Whether a device is to play B-format as it is.</summary>
    public bool KeepsField { get; init; }

    public double From { get; init; }

    public bool Loops { get; init; }

    public int? Threads { get; init; }

    /// <summary>The file for what is played. Each later start takes the next free name.</summary>
    public string? Recording { get; init; }

    /// <summary>Leads OSC to the tab that started playing last.</summary>
    public OscRelay Osc { get; init; } = new();

    /// <summary>Ends when the kernels are compiled.</summary>
    public Task WarmedUp { get; init; } = Task.CompletedTask;
}
