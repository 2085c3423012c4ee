using System.Numerics;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// Sums cosines whose frequencies hold, and whose amplitudes move in straight lines, over each hop. It gives what
/// running every oscillator would, to −90 dB, but as a non-uniform FFT: an oscillator adds eight cells to its hop's
/// spectrum, and one inverse transform makes a hop in each lane.
/// </summary>
internal sealed unsafe class OscillatorBank<T> where T : unmanaged, ILanes<T>
{
    // Successive oscillators write to overlapping cells, which stalls a processor. So a run of hops take turns.
    private const int MaxRun = 32;
    private const int Grids = MaxRun + Lanes.MaxCount;

    // Cells on each side of a grid for kernels that hang over 0 or half the rate.
    private const int Overhang = 4;

    // An oscillator's terms: three complex weights, its cell and its row of the kernel's table.
    private const int Terms = 8;

    private readonly int hop, size, gridLength;
    private readonly RealLaneFft<T> fft;
    private readonly AlignedBuffer grids, bins, samples, terms, untaper;
    private readonly nint[] outputs = new nint[Grids];

    // For the grids of each transform, the floats that may hold something. A narrow band leaves the rest alone.
    private readonly int[] extents = new int[Grids / T.Count];
    private int oldest, queued, binsExtent;

    public OscillatorBank(int hop)
    {
        this.hop = hop;
        size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * hop, 32));
        gridLength = Lanes.Pad(size + 2 + (4 * Overhang));
        fft = new RealLaneFft<T>(size);
        grids = new AlignedBuffer(Grids * gridLength);
        bins = new AlignedBuffer(gridLength * T.Count);
        samples = new AlignedBuffer((size + (2 * T.Count)) * T.Count);
        terms = new AlignedBuffer(MaxRun * Terms * T.Count);
        untaper = new AlignedBuffer(Lanes.Pad(hop));
        for (int n = 0; n < hop; n++)
        {
            untaper.Span[n] = (float)(0.5 / SpreadingKernel.Taper((double)(n - (hop / 2)) / size));
        }
    }

    /// <summary>
    /// Queues the hops between the frames. They are written by the next <see cref="Flush"/> at the latest.
    /// </summary>
    /// <param name="spectra">Frequencies are in turns a sample.</param>
    /// <param name="step">Only every so many columns sound.</param>
    /// <param name="range">An oscillator is silent unless its frequency lies between these.</param>
    /// <param name="output">Room for all the hops.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Add(in Spectra spectra, int step, (float Low, float High) range, float* output)
    {
        for (int row = 0; row < spectra.Frames - 1;)
        {
            int run = Math.Min(MaxRun, spectra.Frames - 1 - row);
            T highest = default;
            for (int column = 0; column < spectra.Count;)
            {
                int start = column & -T.Count, end = Math.Min(T.Count, spectra.Count - start);
                highest = Locate(spectra, (row * spectra.Stride) + start, run, range, end, highest);
                Weigh((T*)terms.Pointer, run);
                column = start + Spread(terms.Pointer, grids.Pointer, run, column - start, step, end);
            }

            int extent = Extent(highest);
            for (int end = row + run; row < end; row++)
            {
                int grid = (oldest + queued++) % Grids;
                outputs[grid] = (nint)(output + ((nint)row * hop));
                extents[grid / T.Count] = Math.Max(extents[grid / T.Count], extent);
            }

            while (queued >= T.Count)
            {
                Flush();
            }
        }
    }

    /// <summary>
    /// Writes the oldest hops, one for each lane. Between calls of <see cref="Add"/> that is all of them.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Flush()
    {
        if (queued == 0)
        {
            return;
        }

        T* cells = (T*)bins.Pointer, sound = (T*)samples.Pointer;
        float* grid = grids.Pointer + (oldest * gridLength);
        int extent = extents[oldest / T.Count];
        Collect(grid, gridLength, cells, extent);
        new Span<T>(cells + extent, Math.Max(0, binsExtent - extent)).Clear();

        // Near the top, the mirroring below writes past the extent.
        (binsExtent, extents[oldest / T.Count]) = (extent > size ? gridLength : extent, 0);

        // A real sound's spectrum mirrors at both ends.
        T* bottom = cells + (2 * Overhang), top = bottom + size;
        for (int i = 0; i <= 2 * Overhang; i += 2)
        {
            bottom[i] += bottom[-i];
            bottom[i + 1] -= bottom[1 - i];
            top[-i] += top[i];
            top[1 - i] -= top[i + 1];
        }

        fft.Inverse(bottom, sound);
        int count = Math.Min(queued, T.Count);
        fixed (nint* targets = &outputs[oldest])
        {
            Deal(sound, (float**)targets, count);
        }

        oldest = (oldest + T.Count) % Grids;
        queued -= count;
    }

    /// <summary>Turns a grid for each lane into vectors of cells, and leaves the grids empty.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Collect(float* grid, nint gridLength, T* cells, nint extent)
    {
        for (nint i = 0; i < extent; i += T.Count)
        {
            T.Transpose(grid + i, gridLength, (float*)(cells + i), T.Count);
        }

        for (int lane = 0; lane < T.Count; lane++, grid += gridLength)
        {
            for (nint i = 0; i < extent; i += T.Count)
            {
                T.Store(grid + i, default);
            }
        }
    }

    /// <summary>Writes each lane's hop, which lies around sample 0 of its transform, without its taper.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Deal(T* sound, float** targets, int count)
    {
        int mask = size - 1, middle = hop / 2;

        // The samples before 0 are the last ones, and the first ones are repeated after those for a tile that wraps.
        new Span<T>(sound, T.Count).CopyTo(new Span<T>(sound + size, T.Count));
        T* tile = sound + size + T.Count;
        for (int start = 0; start < hop; start += T.Count)
        {
            T.Transpose((float*)(sound + ((start - middle) & mask)), T.Count, (float*)tile, T.Count);
            T factors = T.Load(untaper.Pointer + start);
            if (start + T.Count <= hop)
            {
                for (nint lane = 0; lane < count; lane++)
                {
                    T.Store(targets[lane] + start, tile[lane] * factors);
                }

                continue;
            }

            for (int lane = 0; lane < count; lane++)
            {
                tile[lane] *= factors;
                for (int n = 0; n < hop - start; n++)
                {
                    targets[lane][start + n] = ((float*)(tile + lane))[n];
                }
            }
        }
    }

    /// <summary>The floats of a grid that oscillators up to some cells reach.</summary>
    private int Extent(T cells)
    {
        float highest = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            highest = Math.Max(highest, ((float*)&cells)[lane]);
        }

        return Math.Min(gridLength, Lanes.Pad(2 * ((int)highest + Overhang - 3 + SpreadingKernel.Cells)));
    }

    /// <summary>Adds oscillators from, from + step ... of each hop to its grid. Returns the first one left.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int Spread(float* terms, float* grids, int run, int from, int step, int end)
    {
        const int Floats = 2 * SpreadingKernel.Cells;
        float* table = SpreadingKernel.Table.Pointer;
        for (; from < end; from += step)
        {
            // Zipping leaves two of each four lanes in a first vector, and two in a second.
            float* term = terms + (from & ~3) + (2 * (from & 1)) + ((from & 2) * (T.Count / 2));
            for (float* last = term + (run * Terms * T.Count); term < last; term += Terms * T.Count)
            {
                T level = T.OfPair(term), slope = T.OfPair(term + (2 * T.Count)), bend = T.OfPair(term + (4 * T.Count));
                float* cell = grids + ((uint*)term)[6 * T.Count], kernel = table + ((uint*)term)[(6 * T.Count) + 1];
                for (int i = 0; i < Floats; i += T.Count)
                {
                    T sum = T.MultiplyAdd(level, T.Load(kernel + i), T.Load(cell + i));
                    sum = T.MultiplyAdd(slope, T.Load(kernel + Floats + i), sum);
                    T.Store(cell + i, T.MultiplyAdd(bend, T.Load(kernel + (2 * Floats) + i), sum));
                }
            }
        }

        return from;
    }

    /// <summary>
    /// Finds where one vector of oscillators lies in the grids over a run of hops, and leaves what
    /// <see cref="Weigh"/> needs in the place of the weights. Returns each lane's highest cell so far.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private T Locate(in Spectra spectra, nint offset, int run, (float Low, float High) range, int lanes, T highest)
    {
        float* amplitudes = spectra.Amplitudes + offset, phases = spectra.Phases + offset;
        float* frequencies = spectra.Frequencies + offset;
        nint stride = spectra.Stride;
        T middle = T.Of(hop / 2), cellsPerTurn = T.Of(size), low = T.Of(range.Low), top = highest;
        T high = T.Select(T.LessThan(T.Indices, T.Of(lanes)), T.Of(range.High), low);
        var term = (T*)terms.Pointer;
        int length = gridLength, first = 2 * (Overhang - 3), grid = first + ((oldest + queued) % Grids * length);
        for (nint row = 0, end = run * stride; row < end; row += stride, term += Terms)
        {
            T frequency = T.Load(frequencies + row);
            T audible = T.LessThan(low, frequency) & T.LessThan(frequency, high);
            term[0] = T.Load(amplitudes + row) & audible;
            term[1] = T.Load(amplitudes + row + stride) & audible;
            frequency = LaneMath.Wrap(frequency & audible);

            // A cosine at −ω is one at ω with its phase negated.
            T phase = T.Load(phases + row) + LaneMath.Wrap(frequency * middle);
            term[2] = LaneMath.Wrap(phase) ^ (frequency & T.Of(-0f));

            // In places, whose number to a cell is a power of two.
            T at = T.Abs(frequency) * cellsPerTurn, fine = at * T.Of(SpreadingKernel.Places), place = T.Floor(fine);
            term[3] = fine - place;
            top = T.Max(top, at);
            T places = T.ToBits(place), cell = T.ShiftRight(places, SpreadingKernel.PlaceBits);
            T within = places & T.OfBits(SpreadingKernel.Places - 1);
            T kernel = T.MultiplyBits(within, T.OfBits(SpreadingKernel.RowLength));
            Pair(term + 6, T.AddBits(T.AddBits(cell, cell), T.OfBits(grid)), kernel);
            grid = grid + length < Grids * length ? grid + length : first;
        }

        return top;
    }

    /// <summary>
    /// Finds the weights. About a hop's middle an oscillator is (a + bt)·e^(iωt). Multiplying by t differentiates its
    /// spectrum, and so does moving ω by δ from a tabulated place, so the kernel and two derivatives cover both.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void Weigh(T* term, int run)
    {
        T share = T.Of((float)(hop / 2) / hop), perRadian = T.Of(size / (MathF.Tau * hop));
        for (T* end = term + (run * Terms); term < end; term += Terms)
        {
            T from = term[0], rise = term[1] - from, phase = term[2];
            T delta = T.MultiplyAdd(term[3], T.Of(1f / SpreadingKernel.Places), T.Of(-0.5f / SpreadingKernel.Places));
            T cos = LaneMath.Cos(phase), sin = LaneMath.Sin(phase), halfDelta = delta * T.Of(0.5f);
            T level = T.MultiplyAdd(rise, share, from), slope = rise * perRadian;
            T levelR = level * cos, levelI = level * sin, slopeR = slope * sin, slopeI = -(slope * cos);
            Pair(term, levelR, levelI);
            Pair(term + 2, T.MultiplyAdd(delta, levelR, slopeR), T.MultiplyAdd(delta, levelI, slopeI));
            Pair(term + 4, delta * T.MultiplyAdd(halfDelta, levelR, slopeR),
                delta * T.MultiplyAdd(halfDelta, levelI, slopeI));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Pair(T* target, T first, T second) => T.Zip(first, second, out target[0], out target[1]);
}
