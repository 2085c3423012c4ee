using System.Numerics;
using PureHDF;

namespace Grainer.Ambisonics.Binaural;

/// <summary>Makes a head of the variables of a SimpleFreeFieldHRIR set (AES69).</summary>
internal sealed class SofaReader(IH5Group file, string path, SofaAllowance allowance)
{
    private const string Convention = "SimpleFreeFieldHRIR";
    private const int LowestRate = 4000, HighestRate = 768_000;

    // What a measurement takes beside its samples: its places, its record and two arrays.
    private const int MeasurementBytes = 200;

    // A head is silent long before this. It bounds both the responses and their delays.
    private const double LongestSeconds = 0.1;

    // Radii that differ by more than this, with none between, belong to different spheres.
    private const float SphereStep = 1.03f;

    // The mean of y (L − R)/(L + R), in energy, that shows which ear is which. A real head gives about 0.4.
    private const double ClearShadow = 0.05;

    public static GrainerException Damaged(string path, string reason) =>
        new($"{path} is a damaged SOFA file: {reason}");

    public Head Read()
    {
        CheckKind();
        SofaVariable responses = Required("Data.IR");
        if (responses.Shape is not [int count, 2, int length])
        {
            throw new GrainerException($"{path} is not a head with two ears: Data.IR is " +
                $"{string.Join(" × ", responses.Shape)}, but must be measurements × 2 × samples");
        }

        int rate = Rate(), kept = Math.Min(length, (int)(LongestSeconds * rate));
        SofaVariable? delays = Optional("Data.Delay")?.WithRows(count, 2);

        // Some sets count delays from the head's centre, so that the nearer ear's is negative.
        double earliest = Math.Min(0, delays?.Values.Min() ?? 0);
        if (delays?.Values.Max() - earliest > LongestSeconds * rate)
        {
            throw Damaged(path, $"Data.Delay is longer than {LongestSeconds * 1000} ms");
        }

        allowance.CheckDecoder(rate, kept + (delays?.Values.Max() ?? 0) - earliest);
        allowance.Take((double)MeasurementBytes * count, "Data.IR");
        Vector3[] sources = Sources(count);
        Measurement[] measurements =
            [.. OneSphere(sources).Select(m => new Measurement(Vector3.Normalize(sources[m]), Ear(m, 0), Ear(m, 1)))];
        if (measurements.All(each => each.Left.Energy() + each.Right.Energy() == 0))
        {
            throw new GrainerException($"{path} has no sound in the first {LongestSeconds * 1000} ms of any response");
        }

        if (RightEarIsFirst(measurements))
        {
            measurements = Array.ConvertAll(measurements, each => each with { Left = each.Right, Right = each.Left });
        }

        return new Head(rate, measurements) { File = Path.GetFullPath(path) };

        EarResponse Ear(int m, int ear) => new(
            Narrow(responses.Values.AsSpan(((2 * m) + ear) * length, kept)), (delays?.Row(m, 2)[ear] ?? 0) - earliest);
    }

    private static float[] Narrow(ReadOnlySpan<double> values)
    {
        var taps = new float[values.Length];
        for (int n = 0; n < taps.Length; n++)
        {
            taps[n] = (float)values[n];
        }

        return taps;
    }

    private void CheckKind()
    {
        string kind = SofaVariable.Text(file, "SOFAConventions");
        if (kind.Length == 0)
        {
            throw new GrainerException($"{path} is an HDF5 file, but not a SOFA file: it names no SOFAConventions");
        }

        if (!kind.Equals(Convention, StringComparison.OrdinalIgnoreCase))
        {
            string shown = string.Concat(kind.Take(60).Where(letter => !char.IsControl(letter)));
            throw new GrainerException($"{path} is a SOFA file of the kind {shown}, but a head must be {Convention}");
        }
    }

    private int Rate()
    {
        double[] rates = Required("Data.SamplingRate").Values;
        return rates[0] is >= LowestRate and <= HighestRate && rates.All(rate => rate == rates[0])
            ? (int)Math.Round(rates[0])
            : throw Damaged(path, $"Data.SamplingRate must be one rate from {LowestRate} to {HighestRate} Hz");
    }

    /// <summary>Where each source lies for the listener, who may have been turned instead of it.</summary>
    private Vector3[] Sources(int count)
    {
        SofaVariable? view = Optional("ListenerView");
        Vector3[]? places = Points(Optional("ListenerPosition"), count, "cartesian");
        Vector3[]? fronts = Points(view, count, "cartesian");
        Vector3[]? ups = Points(Optional("ListenerUp"), count, view?.TypeOr("cartesian") ?? "cartesian");
        Vector3[] sources = Points(Required("SourcePosition"), count, "spherical")!;
        for (int m = 0; m < count; m++)
        {
            Vector3 front = fronts?[m] ?? Vector3.UnitX, left = Vector3.Cross(ups?[m] ?? Vector3.UnitZ, front);
            (front, left) = left.Length() > 1e-6f
                ? (Vector3.Normalize(front), Vector3.Normalize(left))
                : (Vector3.UnitX, Vector3.UnitY);
            Vector3 offset = sources[m] - (places?[m] ?? default), up = Vector3.Cross(front, left);
            sources[m] = new Vector3(Vector3.Dot(offset, front), Vector3.Dot(offset, left), Vector3.Dot(offset, up));
        }

        return sources;
    }

    private static Vector3[]? Points(SofaVariable? variable, int count, string usualType)
    {
        if (variable?.WithRows(count, 3).Coordinates(usualType) is not { } point)
        {
            return null;
        }

        var points = new Vector3[count];
        for (int m = 0; m < count; m++)
        {
            ReadOnlySpan<double> row = variable.Row(m, 3);
            points[m] = point(row[0], row[1], row[2]);
        }

        return points;
    }

    /// <summary>The measurements of the farthest sphere that has at least half as many as the fullest.</summary>
    private List<int> OneSphere(Vector3[] sources)
    {
        List<List<int>> spheres = [];
        float last = 0;
        foreach (int m in Enumerable.Range(0, sources.Length).OrderBy(m => sources[m].Length()))
        {
            float radius = sources[m].Length();
            if (radius > 1e-6f)
            {
                if (radius > SphereStep * last)
                {
                    spheres.Add([]);
                }

                spheres[^1].Add(m);
                last = radius;
            }
        }

        int fullest = spheres.Count > 0
            ? spheres.Max(sphere => sphere.Count)
            : throw Damaged(path, "SourcePosition puts every source at the centre of the head");
        return spheres.Last(sphere => 2 * sphere.Count >= fullest);
    }

    // Files are known to state their ears' positions the wrong way round, so the head's shadow is asked first.
    private bool RightEarIsFirst(Measurement[] measurements)
    {
        double shadow = measurements.Average(each =>
        {
            (double first, double second) = (each.Left.Energy(), each.Right.Energy());
            return each.Direction.Y * (first - second) / (first + second + double.Epsilon);
        });
        if (Math.Abs(shadow) >= ClearShadow || Optional("ReceiverPosition") is not { Shape: [2, 3, ..] } ears)
        {
            return shadow <= -ClearShadow;
        }

        Func<double, double, double, Vector3> point = ears.Coordinates("cartesian");
        (double[] values, int step) = (ears.Values, ears.Values.Length / 6);
        return point(values[0], values[step], values[2 * step]).Y
            < point(values[3 * step], values[4 * step], values[5 * step]).Y;
    }

    private SofaVariable Required(string name) => Optional(name) ?? throw Damaged(path, $"it has no {name}");

    private SofaVariable? Optional(string name) =>
        file.LinkExists(name) ? new SofaVariable(file.Dataset(name), path, allowance) : null;
}
