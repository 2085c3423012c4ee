using Grainer.Descriptors;
using Grainer.Scores;

namespace Grainer.Studio.Views;

/// <summary>The rows of some sources by two descriptors.</summary>
/// <param name="Step">The seconds from one row that is given to the next.</param>
/// <param name="IsSample">Whether rows were left out.</param>
/// <param name="Sources">The two numbers of each row, by source. They are NaN for silence, or a missing pitch.</param>
internal sealed record Dots(double Step, bool IsSample, IReadOnlyDictionary<string, byte[]> Sources)
{
    // In dB. Quieter rows would only squeeze the others together.
    private const float Quiet = -80;

    public static Dots Of(Score score, Question question, CancellationToken stop)
    {
        Dictionary<string, Description> described = question.Sources.Distinct()
            .Where(name => score.Sources.GetValueOrDefault(name) is not (null or LiveInput))
            .ToDictionary(name => name, name => score.Sources[name].Description);
        int stride = 1 + (int)(described.Values.Sum(one => (long)one.Rows) / (Survey.MostMarks + 1));
        return new Dots(stride * Description.Hop, stride > 1, described.ToDictionary(one => one.Key, one =>
        {
            stop.ThrowIfCancellationRequested();
            float[] across = Column(one.Value, question.Across), up = Column(one.Value, question.Up);
            List<float> dots = [];
            for (int row = 0; row < across.Length; row += stride)
            {
                dots.AddRange(one.Value.Loudness[row] < Quiet ? float.NaN : across[row], up[row]);
            }

            return ViewJson.Pack(dots);
        }));
    }

    private static float[] Column(Description description, string name) => name switch
    {
        "loudness" => description.Loudness,
        "brightness" => description.Brightness,
        "fundamental" => description.Fundamental,
        "noisiness" => description.Noisiness,
        _ => throw new GrainerException("a descriptor is loudness, brightness, fundamental or noisiness"),
    };

    internal sealed record Question(IReadOnlyList<string> Sources, string Across, string Up);
}
