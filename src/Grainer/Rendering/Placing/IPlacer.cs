using Grainer.Rendering.Jobs;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Placing;

/// <summary>Puts voices in the field.</summary>
internal unsafe interface IPlacer
{
    /// <param name="group">The voices.</param>
    /// <param name="voices">Their sound.</param>
    /// <param name="offsets">Where in it each one starts.</param>
    /// <param name="job">Takes the result.</param>
    void Place(ReadOnlySpan<VoicePart> group, float* voices, int[] offsets, Job job);
}
