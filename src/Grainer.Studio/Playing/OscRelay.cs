using Grainer.Live;
using Grainer.Live.Osc;

namespace Grainer.Studio.Playing;

/// <summary>Passes OSC on to whatever plays. While nothing does, it is dropped.</summary>
internal sealed class OscRelay
{
    private Target? target;

    public void Listen(OscPort port) => port.Start(
        new OscDispatcher(
            (address, number) => target?.Instrument.Hold(address, number), warning => target?.Warn(warning),
            TimeProvider.System)
        {
            Turn = angles => target?.Instrument.Turn?.Invoke(angles),
            Play = (key, velocity) => target?.Instrument.Play?.Invoke(key, velocity),
        });

    public void Join(Instrument instrument, Action<string> warn) => target = new Target(instrument, warn);

    public void Leave(Instrument instrument)
    {
        if (target is { } present && present.Instrument == instrument)
        {
            Interlocked.CompareExchange(ref target, null, present);
        }
    }

    private sealed record Target(Instrument Instrument, Action<string> Warn);
}
