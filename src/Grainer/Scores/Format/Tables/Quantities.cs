using Grainer.Ambisonics;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format.Tables;

/// <summary>The units and ranges that several keys share.</summary>
internal static class Quantities
{
    public static readonly WholeKind Order = new(1, Harmonics.MaxOrder);
    public static readonly NumberKind Level = new(Unit.Decibels, -Limits.MaxNumber, Limits.MaxLevel);
    public static readonly NumberKind Pitch = NumberKind.Within(Unit.Ratio, Limits.MaxPitch);
    public static readonly NumberKind Gain = new(Unit.Amplitude, 0, Limits.MaxGain);
    public static readonly NumberKind Angle = NumberKind.Within(Unit.Degrees, Limits.MaxNumber);
    public static readonly NumberKind Distance = new(Unit.Metres, 0, Limits.MaxDistance);
    public static readonly NumberKind Metres = NumberKind.Within(Unit.Metres, Limits.MaxDistance);
    public static readonly NumberKind Transpose = NumberKind.Within(Unit.Semitones, Limits.MaxTranspose);
    public static readonly NumberKind Doppler = new(Unit.Share, 0, 1);
    public static readonly NumberKind Send = NumberKind.Within(Unit.Share, Limits.MaxGain);
    public static readonly NumberKind FirstBin = NumberKind.Within(Unit.None, Limits.MaxNumber);
    public static readonly NumberKind BinStep = new(Unit.None, 1, Limits.MaxNumber);
    public static readonly NumberKind BinCount = new(Unit.None, 0, int.MaxValue) { WordForMax = "all" };

    public static readonly NumberKind Elevation = new(Unit.Degrees, Angle.Min, Angle.Max) { Usual = (-90, 90, false) };

    public static readonly ValueKind Position =
        new(new NumberKind(Unit.Seconds, 0, Limits.MaxTime), Overrun.Mirrored) { IsPlace = true };

    public static readonly WordKind<bool> Switch = new(
        ["true", "false", "yes", "no", "on", "off"], [true, false, true, false, true, false]);
}
