using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>The hash of the seeds and of a key's name, from which all of that key's random draws follow.</summary>
internal readonly record struct DrawKey(ulong Bits)
{
    public static DrawKey Of(Score score) => new(Hash.Mix((ulong)score.Seed));

    public static DrawKey Of(Score score, int stream) =>
        Of(score)[score.Streams[stream].Seed ?? score.StreamName(stream)];

    /// <summary>The key of something named within this: a stream in a score, or a key in a stream.</summary>
    public DrawKey this[string name]
    {
        get
        {
            ulong bits = Hash.Combine(Bits, (ulong)name.Length);
            foreach (char letter in name)
            {
                bits = Hash.Combine(bits, letter);
            }

            return new DrawKey(bits);
        }
    }

    /// <summary>A grain's draw from the exponential distribution with mean 1.</summary>
    public double Exponential(long number) => -PortableMath.Log(1 - new Moment(0, number).Uniform(Bits));
}
