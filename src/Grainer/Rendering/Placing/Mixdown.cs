using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Reverb;
using Grainer.Rooms;
using Grainer.Scores;

namespace Grainer.Rendering.Placing;

/// <summary>What happens once, to the sum of all grains: wall filters, reverb, turning and decoding.</summary>
internal sealed unsafe class Mixdown
{
    private readonly Setup setup;
    private readonly Convolver? reverb;
    private readonly int reverbOrder;

    // By order; null where the output's own decoder serves.
    private readonly LowerOrder?[] lowerOrders;
    private readonly double[] filterStates;
    private readonly bool[] ringing;
    private readonly AlignedBuffer silence = new(PagePool.QuadLength);
    private readonly AlignedBuffer decoded, frames;
    private HeadTurn? turn;
    private bool isUnderWay;

    public Mixdown(Setup setup, Decoder decoder, ReverbSettings? settings)
    {
        this.setup = setup;
        Decoder = decoder;
        if (settings is not null && setup.Send != 0)
        {
            float[][] response = Response(settings);
            reverb = new Convolver([response], setup.Width);
            ResponseLength = response[0].Length;
            reverbOrder = Math.Max(1, Harmonics.Degree(response.Length - 1));
        }

        lowerOrders = new LowerOrder?[setup.Order + 1];
        Tail = decoder.Tail;
        int[] orders = setup.SplitsOrders ? [1, setup.EchoOrder, reverbOrder, .. setup.Images.FieldOrders] : [];
        foreach (int order in orders.Distinct().Where(order => order > 0 && order < setup.Order))
        {
            // A head's latency is the same at every order.
            var own = Decoder.Create(setup.Score.Output.ForDecoder(setup.Rate) with { Order = order });
            (lowerOrders[order], Tail) = (new LowerOrder(own), Math.Max(Tail, own.Tail));
        }

        ringing = new bool[setup.Room.Buses.Length];
        filterStates = new double[ringing.Length * Setup.QuadsOf(setup.EchoOrder) * Biquad.StateLength];
        decoded = new AlignedBuffer(Interleaver.Length(decoder.Channels));
        frames = new AlignedBuffer(decoded.Length);
        Face(Listener.Of(setup.Score), 0);
    }

    public Decoder Decoder { get; }

    /// <summary>The frames by which the output outlasts the field.</summary>
    public int Tail { get; }

    /// <summary>The reverb's, in frames; 0 without one.</summary>
    public int ResponseLength { get; }

    /// <summary>The frames for which what it was given can still be heard.</summary>
    public int Memory => Math.Max(ResponseLength, setup.Room.RingFrames) + Decoder.Latency + Tail;

    /// <summary>The last block's output, interleaved. It is late by the decoder's latency.</summary>
    public ReadOnlySpan<float> Frames => frames.Span[..(Decoder.Channels * Block.Frames)];

    /// <summary>From the next block on, follows a linked listener whose clock is some frames ahead.</summary>
    public void Face(Listener listener, long ahead)
    {
        if (turn is not null || !ReferenceEquals(listener, Listener.Unturned))
        {
            (turn ??= new HeadTurn(setup.Order, setup.Rate, setup.Width, isUnderWay)).Follow(listener, ahead);
        }
    }

    /// <summary>Takes the next block off every bus.</summary>
    public void Process(Pages pages, PagePool pool, long block)
    {
        for (int bus = setup.Room.Buses.Length - 1; bus > 0; bus--)
        {
            Filter(pages, pool, block, bus);
        }

        AlignedBuffer field = pages.Take(block, setup.DirectBus) ?? pool.Rent(setup.DirectBus);
        AlignedBuffer? send = pages.Take(block, setup.SendBus);
        Span<float> channels = field.Span[..(Harmonics.ChannelCount(setup.Order) * Block.Frames)];
        if (setup.SplitsOrders)
        {
            Gather(pages, pool, block, 0, channels);
            for (int order = 1; order < setup.Order; order++)
            {
                Gather(pages, pool, block, setup.FieldBus(order), channels);
            }
        }

        // What a vocoder rings before the piece starts is heard neither directly nor in the reverb.
        if (block < 0)
        {
            channels.Clear();
        }
        else
        {
            Faint.Clear(send is null ? [] : send.Span[..Block.Frames], Faint.Sound);
            reverb?.Process((send ?? silence).Span[..Block.Frames], FieldAt(reverbOrder, channels));
        }

        Faint.Clear(channels, Faint.Sound);
        Rotation? rotation = turn?.At(block);
        rotation?.Turn(channels);
        isUnderWay = true;

        Span<float> output = decoded.Span[..(Decoder.Channels * Block.Frames)];
        Decoder.Process(channels, output);
        foreach (LowerOrder? lower in lowerOrders)
        {
            lower?.AddTo(output, rotation);
        }

        Interleaver.Interleave(decoded, Decoder.Channels, frames);
        pool.Return(field);
        if (send is not null)
        {
            pool.Return(send);
        }
    }

    private Span<float> FieldAt(int order, Span<float> whole) => lowerOrders[order] is { } lower ? lower.Field : whole;

    /// <summary>Moves a bus's block to the field that is decoded at its order.</summary>
    private void Gather(Pages pages, PagePool pool, long block, int bus, Span<float> whole)
    {
        if (pages.Take(block, bus) is not { } page)
        {
            return;
        }

        if (block >= 0)
        {
            int order = setup.OrderOf(bus), length = Harmonics.ChannelCount(order) * Block.Frames;
            Gain.Add(page.Span[..length], 1, FieldAt(order, whole)[..length]);
        }

        pool.Return(page);
    }

    private float[][] Response(ReverbSettings settings)
    {
        const int BytesForEachSample = 3 * sizeof(float); // Itself, and a complex bin in the convolver.
        const string Thing = "the reverb", Remedy = "use a shorter one, or a lower order or rate";
        if (settings.Response?.At(setup.Rate, setup.Order) is { } given)
        {
            MemoryLimit.Require((double)given.Length * given[0].Length * BytesForEachSample, Thing, Remedy);
            return Array.ConvertAll(given, Faint.Cleared);
        }

        int order = Math.Min(settings.Order, setup.Order);
        int length = DiffuseResponse.Length(settings.Decay!.Value, setup.Rate);
        MemoryLimit.Require((double)Harmonics.ChannelCount(order) * length * BytesForEachSample, Thing, Remedy);
        return DiffuseResponse.Create(settings.Decay.Value, order, setup.Rate, (long)setup.Seed);
    }

    private void Filter(Pages pages, PagePool pool, long block, int bus)
    {
        AlignedBuffer? input = pages.Take(block, bus) ?? (ringing[bus] ? pool.Rent(bus) : null);
        if (input is null)
        {
            return;
        }

        FilterBus stage = setup.Room.Buses[bus];
        AlignedBuffer output = pages[block, stage.Parent];
        int quads = setup.Quads(bus);
        ringing[bus] = false;
        for (int quad = 0; quad < quads; quad++)
        {
            int at = quad * PagePool.QuadLength;
            Span<double> state = filterStates.AsSpan(((bus * quads) + quad) * Biquad.StateLength);
            ringing[bus] |= stage.Filter.AddFour(input.Pointer + at, output.Pointer + at, state);
        }

        pool.Return(input);
    }
}
