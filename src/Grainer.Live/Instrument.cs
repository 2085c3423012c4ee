using NAudio.Wave;

namespace Grainer.Live;

/// <summary>A sound that follows edits and OSC. The render thread reads it, and others change it.</summary>
internal abstract class Instrument : IDisposable
{
    public abstract WaveFormat Format { get; }

    /// <summary>The files that it was last made from.</summary>
    public abstract IReadOnlyList<string> Files { get; }

    /// <summary>The start of the status line.</summary>
    public abstract string Status { get; }

    /// <summary>What there is to say of the sound so far.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>The gaps in its own input.</summary>
    public virtual int Dropouts => 0;

    /// <summary>Holds its listener at a yaw, a pitch and a roll, if it has one.</summary>
    public virtual Action<double[]>? Turn => null;

    /// <summary>Plays a key at a velocity, if it takes notes.</summary>
    public virtual Action<double, double>? Play => null;

    /// <summary>Whether it can give so many frames without waiting.</summary>
    public virtual bool Has(int frames) => true;

    /// <summary>Gives fewer samples than asked for only at its end.</summary>
    public abstract int Read(Span<float> frames);

    /// <summary>Reads its files again, and returns warnings.</summary>
    /// <exception cref="GrainerException">They have mistakes, and nothing has changed.</exception>
    public abstract IEnumerable<string> Reload();

    /// <summary>Holds the key at an OSC address or, without a number, hands it back.</summary>
    /// <exception cref="GrainerException">The address or the number is wrong, and nothing has changed.</exception>
    public abstract void Hold(string address, double? number);

    /// <summary>Is called once the output runs.</summary>
    public virtual void Start()
    {
    }

    /// <summary>Is called every 50 ms from then on.</summary>
    /// <exception cref="GrainerException">It cannot go on.</exception>
    public virtual void Check()
    {
    }

    public abstract void Dispose();

    protected static string Clock(double seconds) =>
        $"{(long)seconds / 60}:{Math.Floor(seconds % 60 * 10) / 10:00.0}";
}
