using System.Buffers;

namespace Grainer.Descriptors;

/// <summary>Floats on loan, not cleared, so that a folder of short sounds leaves little garbage.</summary>
internal readonly struct Rented(int length) : IDisposable
{
    private readonly float[] array = ArrayPool<float>.Shared.Rent(length);

    public Span<float> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<float>.Shared.Return(array);
}
