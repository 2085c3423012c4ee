using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>What a grain knows of its note. In a stream without notes it is all zero.</summary>
internal readonly record struct Stroke
{
    /// <summary>The highest key, and the highest velocity.</summary>
    public const int Most = 127;

    public const int MiddleC = 60;

    // One word, as every grain of every stream carries it.
    private readonly ulong bits;

    public Stroke(uint salt, byte key, byte velocity) => bits = salt | ((ulong)key << 32) | ((ulong)velocity << 40);

    /// <summary>Goes into the key of every random draw, so that each pass has its own.</summary>
    public uint Salt => (uint)bits;

    /// <summary>From 0 to 127.</summary>
    public byte Key => (byte)(bits >> 32);

    /// <summary>From 1 to 127.</summary>
    public byte Velocity => (byte)(bits >> 40);

    /// <summary>Its draws follow from its time and its key, so they stay when other notes are edited.</summary>
    /// <param name="note">The note.</param>
    /// <param name="twins">How many notes before it have the same time and key.</param>
    public static Stroke Of(in PlayedNote note, int twins)
    {
        ulong time = Hash.Mix((ulong)(long)Math.Round(note.Time * 1e6));
        ulong salt = Hash.Combine(Hash.Combine(time, (ulong)note.Key), (ulong)twins);
        return new Stroke((uint)salt, (byte)note.Key, (byte)note.Velocity);
    }

    /// <summary>In Hz, with A4 at 440.</summary>
    public static double FrequencyOf(int key) => 440 * PortableMath.Exp2((key - 69) / 12.0);
}
