using Grainer.Dsp;

namespace Grainer.Partials.Ats;

/// <summary>
/// Segments laid out as partials with a value in every frame. Segments of about one frequency share a partial if they
/// do not overlap, so the number of partials depends on how dense the sound is, and not on how long.
/// </summary>
internal sealed class PartialTable
{
    // Segments within this ratio of a partial's frequency may join it: a semitone.
    private const double Kinship = 1.06;

    // The silent frames between two segments: one to fade out at the old frequency, one to fade in at the new.
    private const int Clearance = 2;

    private readonly FrameGrid grid;

    // In order of frequency.
    private readonly List<Row> rows = [];

    public PartialTable(List<Segment> segments, FrameGrid grid)
    {
        this.grid = grid;
        Times = new double[grid.Count];
        for (int frame = 0; frame < Times.Length; frame++)
        {
            Times[frame] = (double)frame * grid.Hop / grid.Rate;
        }

        // The strongest go first, so that they found the partials and set their frequencies.
        segments.Sort((a, b) => b.Energy.CompareTo(a.Energy));
        foreach (Segment segment in segments)
        {
            Row row = RowFor(segment);
            int frame = segment.First;
            foreach (ref readonly Peak peak in segment.Peaks)
            {
                row.Amplitudes[frame] = peak.Amplitude;
                row.Frequencies[frame] = peak.Frequency;
                row.Phases[frame] = Radians.Wrap(peak.Phase);
                frame++;
            }
        }
    }

    /// <summary>Of the frames, in seconds.</summary>
    public double[] Times { get; }

    /// <summary>The frames from one on, less the partials that are silent in all of them.</summary>
    public PartialTable Part(int first, FrameGrid frames)
    {
        var part = new PartialTable([], frames);
        foreach (Row row in rows.Where(row => !row.IsSilent(first, first + frames.Count)))
        {
            var kept = new Row(row.Home, frames.Count);
            Array.Copy(row.Amplitudes, first, kept.Amplitudes, 0, frames.Count);
            Array.Copy(row.Frequencies, first, kept.Frequencies, 0, frames.Count);
            Array.Copy(row.Phases, first, kept.Phases, 0, frames.Count);
            part.rows.Add(kept);
        }

        return part;
    }

    /// <summary>Adds to each sounding partial what the residual's spectrum holds at its frequency.</summary>
    public void Correct(
        int frame, ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary, double binWidth, double gain)
    {
        foreach (Row row in rows)
        {
            double amplitude = row.Amplitudes[frame];
            if (amplitude > 0)
            {
                double place = row.Frequencies[frame] / binWidth;
                int bin = (int)place;
                (double sin, double cos) = Math.SinCos(row.Phases[frame]);
                double x = (amplitude * cos) + (gain * double.Lerp(real[bin], real[bin + 1], place - bin));
                double y = (amplitude * sin) + (gain * double.Lerp(imaginary[bin], imaginary[bin + 1], place - bin));
                row.Amplitudes[frame] = Math.Sqrt((x * x) + (y * y));
                row.Phases[frame] = Math.Atan2(y, x);
            }
        }
    }

    /// <summary>The partials from low to high. They share this table's arrays.</summary>
    public PartialModel ToModel()
    {
        var partials = new Partial[rows.Count];
        var means = new double[rows.Count];
        for (int i = 0; i < partials.Length; i++)
        {
            Row row = rows[i];
            FillSilences(row);
            means[i] = row.MeanFrequency();
            partials[i] = new Partial
            {
                Amplitude = Track.Over(Times, row.Amplitudes),
                Frequency = Track.Over(Times, row.Frequencies),
                Phases = row.Phases,
            };
        }

        Array.Sort(means, partials);
        return new PartialModel
        {
            Partials = partials,
            Duration = (double)grid.Samples / grid.Rate,
            Rate = grid.Rate,
            Frames = new Frames(grid.Hop, grid.Window),
        };
    }

    /// <summary>The nearest partial that has room, or else a new one.</summary>
    private Row RowFor(Segment segment)
    {
        double frequency = segment.MeanFrequency;
        int place = FirstRowFrom(frequency);
        int from = Math.Max(segment.First - Clearance, 0), to = Math.Min(segment.End + Clearance, Times.Length);
        int below = place - 1, above = place;
        while (true)
        {
            double down = below >= 0 ? frequency / rows[below].Home : double.PositiveInfinity;
            double up = above < rows.Count ? rows[above].Home / frequency : double.PositiveInfinity;
            if (Math.Min(down, up) > Kinship)
            {
                break;
            }

            Row row = rows[down < up ? below-- : above++];
            if (row.IsSilent(from, to))
            {
                return row;
            }
        }

        MemoryLimit.Require(
            3.0 * sizeof(double) * Times.Length * (rows.Count + 1),
            $"{rows.Count + 1} partials over {Times.Length} frames",
            "analyse a part of the sound, raise the threshold or lengthen the hop");
        rows.Insert(place, new Row(frequency, Times.Length));
        return rows[place];
    }

    private int FirstRowFrom(double frequency)
    {
        int low = 0, high = rows.Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = rows[middle].Home < frequency ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // A player that knows nothing of silences, as Csound, then fades in and out without a glide.
    private void FillSilences(Row row)
    {
        double[] amplitudes = row.Amplitudes, frequencies = row.Frequencies, phases = row.Phases;
        double held = frequencies[Math.Max(Array.FindIndex(amplitudes, amplitude => amplitude > 0), 0)];
        for (int frame = 0; frame < amplitudes.Length; frame++)
        {
            if (amplitudes[frame] > 0)
            {
                held = frequencies[frame];
                continue;
            }

            bool fadesIn = frame + 1 < amplitudes.Length && amplitudes[frame + 1] > 0;
            if (fadesIn || (frame > 0 && amplitudes[frame - 1] > 0))
            {
                int side = fadesIn ? 1 : -1;
                held = frequencies[frame + side];
                phases[frame] = Radians.Wrap(phases[frame + side] - (side * grid.Advance(held)));
            }

            frequencies[frame] = held;
        }
    }

    private sealed class Row(double home, int frames)
    {
        /// <summary>The frequency of the strongest segment.</summary>
        public double Home { get; } = home;

        public double[] Amplitudes { get; } = new double[frames];

        public double[] Frequencies { get; } = new double[frames];

        public double[] Phases { get; } = new double[frames];

        public bool IsSilent(int from, int to)
        {
            while (from < to && Amplitudes[from] == 0)
            {
                from++;
            }

            return from == to;
        }

        public double MeanFrequency()
        {
            double sum = 0, weight = 0;
            for (int frame = 0; frame < Amplitudes.Length; frame++)
            {
                sum += Amplitudes[frame] * Frequencies[frame];
                weight += Amplitudes[frame];
            }

            return weight > 0 ? sum / weight : Home;
        }
    }
}
