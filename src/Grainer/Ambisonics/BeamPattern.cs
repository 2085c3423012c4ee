namespace Grainer.Ambisonics;

/// <summary>A max-rE beam of a field's order, with a gain of 1 on its axis.</summary>
internal static class BeamPattern
{
    private static readonly double[]?[] Tapers = new double[]?[64];

    /// <summary>Writes the gain on each of a set's channels, which have SN3D weights. Angles are in degrees.</summary>
    public static void Aim(ChannelSet set, double azimuth, double elevation, Span<float> gains)
    {
        double[] taper = Tapers[set.Order] ??= Harmonics.MaxReWeights(set.Order);
        Span<double> wave = stackalloc double[taper.Length];
        (double x, double y, double z) = Point.Towards(azimuth, elevation);
        Harmonics.Evaluate(set.Order, x, y, z, wave);

        // In a set of mixed order this depends on the direction.
        double onAxis = 0;
        for (int channel = 0; channel < set.Count; channel++)
        {
            int component = set.Component(channel);
            onAxis += taper[component] * wave[component] * wave[component];
        }

        for (int channel = 0; channel < set.Count; channel++)
        {
            int component = set.Component(channel);
            gains[channel] = (float)(taper[component] * wave[component] / onAxis);
        }
    }
}
