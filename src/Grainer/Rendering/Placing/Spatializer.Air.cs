using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rooms;

namespace Grainer.Rendering.Placing;

/// <summary>
/// Echoes through the air, shell by shell. Where many of one shell and bus overlap, their sum is filtered. The others
/// read filtered copies of their voices. Filters are linear, so both ways give the same sound.
/// </summary>
internal sealed unsafe partial class Spatializer<T>
{
    private readonly AirBus<T> airBus = new(setup);
    private readonly int[] shellEnds = new int[Air.Shells + 1];
    private Echo[] echoes = [], byShell = [];

    [MethodImpl(Lanes.Kernel)]
    private void PlaceEchoesInAir(int count, float* voices, Job job, Air air)
    {
        SortEchoes(ListEchoes(count));
        for (int shell = 0, first = 0; shell < Air.Shells; shell++)
        {
            airCopies!.Clear();
            for (int next = first; first < shellEnds[shell]; first = next)
            {
                while (next < shellEnds[shell] && byShell[next].Bus == byShell[first].Bus)
                {
                    next++;
                }

                PlaceAlike(byShell.AsSpan(first..next), voices, job, air.Filter(shell));
            }
        }
    }

    /// <summary>Lists the still voices' echoes, bus by bus, and returns their number.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int ListEchoes(int voices)
    {
        int count = 0, most = voices * setup.Room.Images.Length;
        if (echoes.Length < most)
        {
            (echoes, byShell) = (new Echo[2 * most], new Echo[2 * most]);
        }

        for (int bus = 0; bus < setup.Room.Buses.Length; bus++)
        {
            foreach (int index in setup.Room.Buses[bus].Images)
            {
                int sides = setup.Room.Images[index].Sides;
                for (int i = 0, at = (index + 1) * 3 * voices; i < voices; i++, at += 3)
                {
                    if ((emitters[i].SidesPassed & sides) == 0 && !emitters[i].Flies)
                    {
                        double x = points[at], y = points[at + 1], z = points[at + 2];
                        int shell = Air.ShellOf(Math.Sqrt((x * x) + (y * y) + (z * z)));
                        echoes[count++] = new Echo(i, index, at, Lag(emitters[i], x, y, z, setup.Rate), shell, bus);
                    }
                }
            }
        }

        return count;
    }

    /// <summary>A counting sort, which keeps the order of the buses within each shell.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SortEchoes(int count)
    {
        Array.Clear(shellEnds);
        foreach (ref readonly Echo echo in echoes.AsSpan(0, count))
        {
            shellEnds[echo.Shell + 1]++;
        }

        for (int shell = 1; shell < shellEnds.Length; shell++)
        {
            shellEnds[shell] += shellEnds[shell - 1];
        }

        foreach (ref readonly Echo echo in echoes.AsSpan(0, count))
        {
            byShell[shellEnds[echo.Shell]++] = echo;
        }
    }

    /// <summary>Places echoes of one shell and one bus.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void PlaceAlike(ReadOnlySpan<Echo> alike, float* voices, Job job, float[] filter)
    {
        (int start, int end, long frames) = (int.MaxValue, int.MinValue, 0);
        foreach (ref readonly Echo echo in alike)
        {
            ref readonly Emitter emitter = ref emitters[echo.Voice];
            start = Math.Min(start, emitter.Start + echo.Delay);
            end = Math.Max(end, emitter.Start + echo.Delay + emitter.Length);
            frames += emitter.Length;
        }

        int stride = Stride(setup.EchoOrder), bus = alike[0].Bus;
        bool sumsFirst = frames > stride * ((long)end - start);
        foreach (ref readonly Echo echo in alike)
        {
            double gain = setup.Gain * setup.Room.Images[echo.Image].Reflection;
            (double x, double y, double z) = (points[echo.Point], points[echo.Point + 1], points[echo.Point + 2]);
            AddTap(emitters[echo.Voice], echo.Delay, x, y, z, gain, stride, sumsFirst ? null : airCopies);
        }

        Pan(setup.EchoOrder, sumsFirst ? voices : airCopies!.Pointer, job, sumsFirst ? setup.AirBus : bus);
        if (sumsFirst)
        {
            airBus.Drain(job, start, end, filter, bus);
        }
    }

    /// <summary>One image of one voice. Its point is an index into the points.</summary>
    private readonly record struct Echo(int Voice, int Image, int Point, int Delay, int Shell, int Bus);
}
