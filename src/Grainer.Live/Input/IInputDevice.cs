namespace Grainer.Live.Input;

/// <summary>What the live inputs of a <see cref="Performance"/> record, at its rate.</summary>
internal interface IInputDevice
{
    /// <summary>Those of a frame; 0 until it is open, and then always the same.</summary>
    int Channels { get; }

    /// <summary>Opens it, if it is not open yet, for a score that reads a channel, counted from 1.</summary>
    /// <exception cref="GrainerException">It cannot be opened, or lacks the channel.</exception>
    void Open(int channel);

    /// <summary>Whether so many frames can be read now. It is for the thread that reads.</summary>
    bool Has(int frames);

    /// <summary>Gives its next frames, interleaved and finite, and silence for any that have not come.</summary>
    void Read(Span<float> frames);
}
