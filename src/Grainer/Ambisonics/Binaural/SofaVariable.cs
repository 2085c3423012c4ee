using System.Numerics;
using Grainer.Dsp;
using PureHDF;
using PureHDF.VOL.Native;

namespace Grainer.Ambisonics.Binaural;

/// <summary>One array of numbers in a SOFA file. Its first dimension counts rows: one, or one a measurement.</summary>
internal sealed class SofaVariable
{
    // What PureHDF keeps for a chunk beside its numbers.
    private const int ChunkBytes = 256;

    private const int LongestText = 4096, MostTexts = 4;

    private readonly IH5Dataset dataset;
    private readonly string path;

    /// <exception cref="GrainerException">It cannot be what its header says, or holds no numbers.</exception>
    public SofaVariable(IH5Dataset dataset, string path, SofaAllowance allowance)
    {
        (this.dataset, this.path) = (dataset, path);
        double count = Product(dataset.Space.Dimensions);
        if (count == 0)
        {
            throw Fault("is empty");
        }

        // Chunks are held whole, however far they overhang the array.
        ulong[] chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : [];
        double chunks = dataset.Space.Dimensions.Zip(chunk, (size, step) => Math.Ceiling(size / Math.Max(step, 1.0)))
            .Aggregate(1.0, (product, across) => product * across);
        double most = Math.Max(count, chunks * Product(chunk));
        allowance.Take((sizeof(double) * most) + (ChunkBytes * chunks), dataset.Name);
        MemoryLimit.Require(2.0 * sizeof(double) * most, $"{dataset.Name} in {path}", "use a smaller set");
        Shape = Array.ConvertAll(dataset.Space.Dimensions, size => (int)size);
        Values = (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => Read<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => Widen<float>(),
            (H5DataTypeClass.FixedPoint, 8) => Widen<long>(),
            (H5DataTypeClass.FixedPoint, 4) => Widen<int>(),
            (H5DataTypeClass.FixedPoint, 2) => dataset.Type.FixedPoint.IsSigned ? Widen<short>() : Widen<ushort>(),
            _ => throw Fault("does not hold numbers"),
        };
        foreach (double value in Values)
        {
            if (!(Math.Abs(value) <= 1e10))
            {
                throw Fault("holds a value that is not a number, or is far too large");
            }
        }
    }

    public int[] Shape { get; }

    public double[] Values { get; }

    /// <summary>The text of an attribute, or nothing.</summary>
    public static string Text(IH5Object owner, string name) =>
        owner.AttributeExists(name) && owner.Attribute(name) is { Space.Type: not H5DataspaceType.Null } attribute
        && attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
        && (attribute.Type.Class is H5DataTypeClass.String || Product(attribute.Space.Dimensions) <= MostTexts)
        && Product(attribute.Space.Dimensions) * attribute.Type.Size is > 0 and <= LongestText
            ? string.Concat(attribute.Read<string[]>()).Trim('\0', ' ')
            : "";

    /// <summary>Requires a row of <paramref name="width"/> numbers for each measurement, or one for all.</summary>
    public SofaVariable WithRows(int measurements, int width) =>
        Values.Length == width || (Values.Length == (long)measurements * width && Shape[0] == measurements)
            ? this
            : throw Fault($"is {string.Join(" × ", Shape)}, but must be 1 × {width} or {measurements} × {width}");

    public ReadOnlySpan<double> Row(int measurement, int width) =>
        Values.AsSpan(Values.Length == width ? 0 : measurement * width, width);

    /// <summary>Reads three numbers as a point, in the coordinates that the attributes name.</summary>
    /// <param name="usualType">The coordinates if they name none.</param>
    public Func<double, double, double, Vector3> Coordinates(string usualType)
    {
        bool radians = Text(dataset, "Units").StartsWith("rad", StringComparison.OrdinalIgnoreCase);
        double degrees = radians ? 180 / Math.PI : 1;
        return TypeOr(usualType).ToUpperInvariant() switch
        {
            "CARTESIAN" => (x, y, z) => new Vector3((float)x, (float)y, (float)z),
            "SPHERICAL" => (azimuth, elevation, radius) => Place(azimuth * degrees, elevation * degrees, radius),
            _ => throw Fault("must have the Type cartesian or spherical"),
        };
    }

    public string TypeOr(string usual) => Text(dataset, "Type") is { Length: > 0 } stated ? stated : usual;

    // Some sets leave the radius at 0, and mean the direction alone.
    private static Vector3 Place(double azimuth, double elevation, double radius)
    {
        (double x, double y, double z) = Point.Towards(azimuth, elevation);
        return new Vector3((float)x, (float)y, (float)z) * (radius > 0 ? (float)radius : 1);
    }

    private static double Product(ulong[] sizes) => sizes.Aggregate(1.0, (product, size) => product * size);

    // The usual cache holds 1 MB, and would inflate larger chunks again for every row.
    private T[] Read<T>() => ((NativeDataset)dataset).Read<T[]>(
        new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue)));

    private double[] Widen<T>() where T : INumber<T> => Array.ConvertAll(Read<T>(), double.CreateTruncating);

    private GrainerException Fault(string what) => SofaReader.Damaged(path, $"{dataset.Name} {what}");
}
