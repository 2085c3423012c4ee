using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors.Matching;

/// <summary>The audible units of some sounds, indexed by some of their descriptors and perhaps their timbre.</summary>
internal sealed class Corpus
{
    /// <summary>Units that are this many dB under the loudest are left out.</summary>
    public const double Depth = 50;

    // Spots of one sound that are nearer than this many seconds count as the same, and rows have 8 such neighbours.
    private const double Apart = 0.05 - 1e-9;
    private const int Neighbours = 8, MostKept = 4;

    // A score is linked again at each change of a control, and finds its index under its first sound.
    private static readonly ConditionalWeakTable<Units, List<Corpus>> Known = [];

    private readonly Units[] sounds;
    private readonly Descriptor[] descriptors;
    private readonly (int Sound, int Unit)[] members;
    private readonly int timbreSize, size;
    private readonly float[] weights;
    private readonly KdTree? tree;

    private Corpus(Units[] sounds, Descriptor[] descriptors, int timbreSize)
    {
        (this.sounds, this.descriptors, this.timbreSize) = (sounds, descriptors, timbreSize);
        size = timbreSize + (descriptors.Length > 0 ? 4 : 0);
        double floor = Math.Max(sounds.Max(sound => sound.RangeOf(Descriptor.Loudness).High) - Depth, Units.Silence);
        bool needsPitch = descriptors.Contains(Descriptor.Fundamental);
        members = [.. sounds.SelectMany((sound, index) => Enumerable.Range(0, sound.Count)
            .Where(unit => sound.Loudness[unit] > floor && !(needsPitch && float.IsNaN(sound.Fundamental[unit])))
            .Select(unit => (index, unit)))];
        var points = new float[members.Length * size];
        for (int i = 0; i < members.Length; i++)
        {
            (Units sound, int unit) = (sounds[members[i].Sound], members[i].Unit);
            TimbreOf(sound, unit).CopyTo(points.AsSpan(i * size));
            for (int d = 0; d < descriptors.Length; d++)
            {
                points[(i * size) + timbreSize + d] = Coordinate(descriptors[d], sound[descriptors[d]][unit]);
            }
        }

        weights = Weights(points);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] *= weights[i % size];
        }

        tree = members.Length > 0 ? new KdTree(points, size) : null;
    }

    public bool IsEmpty => tree is null;

    public static Corpus Of(Units[] sounds, Descriptor[] descriptors, bool hasTimbre)
    {
        int timbreSize = hasTimbre ? Description.TimbreSize : 0;
        List<Corpus> known = Known.GetOrCreateValue(sounds[0]);
        lock (known)
        {
            Corpus? corpus = known.Find(each => each.timbreSize == timbreSize
                && each.descriptors.SequenceEqual(descriptors) && each.sounds.SequenceEqual(sounds));
            if (corpus is null)
            {
                known.RemoveRange(0, Math.Max(0, known.Count + 1 - MostKept));
                known.Add(corpus = new Corpus(sounds, descriptors, timbreSize));
            }

            return corpus;
        }
    }

    public ReadOnlySpan<float> TimbreOf(Units sound, int unit) =>
        timbreSize == 0 ? [] : sound.Timbre.AsSpan(unit * timbreSize, timbreSize);

    /// <summary>The sound, the time and the loudness of a member.</summary>
    public (int Sound, double Time, double Loudness) this[int member] => members[member] is var (sound, unit)
        ? (sound, sounds[sound].TimeOf(unit), sounds[sound].Loudness[unit])
        : default;

    /// <summary>The member at a rank among the nearest that lie apart. Ranks past the last start again.</summary>
    /// <param name="wanted">A number for each of the descriptors.</param>
    /// <param name="timbre">That, if it is indexed.</param>
    /// <param name="rank">0 for the nearest.</param>
    public int Nearest(ReadOnlySpan<double> wanted, ReadOnlySpan<float> timbre, int rank)
    {
        Span<float> query = stackalloc float[size];
        timbre.CopyTo(query);
        for (int d = 0; d < 4 && timbreSize + d < size; d++)
        {
            query[timbreSize + d] = d < descriptors.Length ? Coordinate(descriptors[d], wanted[d]) : 0;
        }

        for (int i = 0; i < size; i++)
        {
            query[i] *= weights[i];
        }

        // Members that are taken move to the front, in order of nearness. They are also listed in order of index.
        Span<long> found = tree!.Nearest(query, stackalloc long[((Neighbours + 1) * rank) + 1]);
        Span<int> taken = stackalloc int[rank + 1];
        int count = 0;
        for (int i = 0; i < found.Length && count <= rank; i++)
        {
            int member = (int)found[i], at = ~taken[..count].BinarySearch(member);
            if ((at == 0 || LieApart(taken[at - 1], member)) && (at == count || LieApart(member, taken[at])))
            {
                taken[at..count].CopyTo(taken[(at + 1)..]);
                (taken[at], found[count++]) = (member, member);
            }
        }

        return (int)found[rank % count];
    }

    private static float Coordinate(Descriptor descriptor, double value) =>
        (float)(descriptor is Descriptor.Brightness or Descriptor.Fundamental
            ? PortableMath.Log2(Math.Max(value, 1))
            : value);

    private bool LieApart(int earlier, int later) =>
        members[earlier].Sound != members[later].Sound || this[later].Time - this[earlier].Time >= Apart;

    /// <summary>One over each standard deviation. The timbre has one for all of its coordinates together.</summary>
    private float[] Weights(float[] points)
    {
        double[] sums = new double[size], variances = new double[size];
        for (int i = 0; i < points.Length; i++)
        {
            sums[i % size] += points[i];
        }

        for (int i = 0; i < points.Length; i++)
        {
            double off = points[i] - (sums[i % size] / members.Length);
            variances[i % size] += off * off / members.Length;
        }

        // A descriptor that hardly varies would otherwise drown the others in its rounding errors.
        const double LeastDeviation = 1e-3;
        variances.AsSpan(0, timbreSize).Fill(variances.Take(timbreSize).Sum());
        return [.. variances.Select(variance => (float)(1 / Math.Max(Math.Sqrt(variance), LeastDeviation)))];
    }
}
