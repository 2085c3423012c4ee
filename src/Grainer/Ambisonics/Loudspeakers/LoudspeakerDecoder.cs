using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>
/// Feeds loudspeakers through an <see cref="AllRad"/> matrix. Nearer ones are delayed and turned down, so that all
/// reach the listener as if from the distance of the farthest. Subwoofers take part only with a crossover.
/// </summary>
internal sealed unsafe class LoudspeakerDecoder : Decoder
{
    // In metres a second, as in a score's room.
    private const double SpeedOfSound = 340;

    private readonly int components;

    // A row of components for each channel.
    private readonly float[] matrix;

    // For each channel, a ring as long as its delay.
    private readonly float[][] waiting;
    private readonly Crossover? crossover;
    private long position;

    public LoudspeakerDecoder(LoudspeakerLayout layout, int order, int rate, double? crossoverHertz = null)
    {
        (Order, Channels, components) = (order, layout.Channels, Harmonics.ChannelCount(order));
        matrix = new float[Channels * components];
        waiting = new float[Channels][];
        Array.Fill(waiting, []);

        Loudspeaker[] real = Array.FindAll(layout.Loudspeakers, each => each.IsReal);
        double[][] rows = layout.RowsAt(order);
        if (crossoverHertz is { } hertz)
        {
            crossover = new Crossover(layout, hertz, rate);
            rows = [.. rows, .. Crossover.BassRows(layout.Subwoofers, real, rows)];
            real = [.. real, .. layout.Subwoofers];
        }

        double farthest = real.Max(each => each.Distance);
        foreach ((Loudspeaker loudspeaker, double[] row) in real.Zip(rows))
        {
            int channel = loudspeaker.Channel.GetValueOrDefault() - 1;
            waiting[channel] = new float[(int)Math.Round((farthest - loudspeaker.Distance) / SpeedOfSound * rate)];
            for (int c = 0; c < components; c++)
            {
                matrix[(channel * components) + c] =
                    (float)(row[c] * loudspeaker.Gain * loudspeaker.Distance / farthest);
            }
        }

        Tail = waiting.Max(ring => ring.Length) + (crossover?.Tail ?? 0);
    }

    public override int Order { get; }

    public override int Channels { get; }

    public override int Tail { get; }

    [MethodImpl(Lanes.Kernel)]
    public override void Process(ReadOnlySpan<float> field, Span<float> output)
    {
        fixed (float* from = field[..(components * Block.Frames)], to = output[..(Channels * Block.Frames)])
        {
            switch (Lanes.Width)
            {
                case 512:
                    Multiply<Lanes512>(from, to);
                    break;
                case 256:
                    Multiply<Lanes256>(from, to);
                    break;
                default:
                    Multiply<Lanes128>(from, to);
                    break;
            }
        }

        crossover?.Process(output);
        for (int channel = 0; channel < Channels; channel++)
        {
            Delay(output.Slice(channel * Block.Frames, Block.Frames), waiting[channel]);
        }

        position += Block.Frames;
    }

    // Four sums at a time hide the latency of the multiply-add.
    [MethodImpl(Lanes.Kernel)]
    private void Multiply<T>(float* field, float* output) where T : unmanaged, ILanes<T>
    {
        for (int frame = 0; frame < Block.Frames; frame += 4 * T.Count)
        {
            for (int channel = 0; channel < Channels; channel++)
            {
                T a = default, b = default, c = default, d = default;
                float* from = field + frame, to = output + (channel * Block.Frames) + frame;
                foreach (float entry in matrix.AsSpan(channel * components, components))
                {
                    T gain = T.Of(entry);
                    a = T.MultiplyAdd(gain, T.Load(from), a);
                    b = T.MultiplyAdd(gain, T.Load(from + T.Count), b);
                    c = T.MultiplyAdd(gain, T.Load(from + (2 * T.Count)), c);
                    d = T.MultiplyAdd(gain, T.Load(from + (3 * T.Count)), d);
                    from += Block.Frames;
                }

                T.Store(to, a);
                T.Store(to + T.Count, b);
                T.Store(to + (2 * T.Count), c);
                T.Store(to + (3 * T.Count), d);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Delay(Span<float> block, float[] ring)
    {
        if (ring.Length == 0)
        {
            return;
        }

        int at = (int)(position % ring.Length);
        foreach (ref float sample in block)
        {
            (sample, ring[at]) = (ring[at], sample);
            at = at + 1 == ring.Length ? 0 : at + 1;
        }
    }
}
