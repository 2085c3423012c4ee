using Grainer.Ambisonics;
using Grainer.Sources;

namespace Grainer.Rendering.Voices;

/// <summary>
/// Numbers the channels of images as further sources, after those of the score. A grain with an image is rendered as a
/// mono voice for each channel.
/// </summary>
internal sealed class ImageChannels
{
    private readonly int[] firsts;
    private readonly Role[] roles;

    /// <param name="sources">Those that grains name.</param>
    /// <param name="order">The output's, above which a field's channels are left out.</param>
    public ImageChannels(IReadOnlyList<Source> sources, int order)
    {
        List<Source> all = [.. sources];
        List<Role> found = [.. new Role[sources.Count]];
        firsts = new int[sources.Count + 1];
        for (int i = 0; i < sources.Count; i++)
        {
            firsts[i] = all.Count;
            var sampled = sources[i] as SampledSource;
            foreach ((int channel, SampledSource sound) in (sampled?.Channels ?? []).Index())
            {
                Role role = sampled!.Field is { } set
                    ? new(0, Math.Min(set.Order, order), set.Component(channel), firsts[i])
                    : new(channel == 0 ? 1 : -1, 0, 0, 0);
                if (Harmonics.Degree(role.Component) <= order)
                {
                    all.Add(sound);
                    found.Add(role);
                }
            }
        }

        (firsts[^1], Sources, roles) = (all.Count, [.. all], [.. found]);
        FieldOrders = [.. found.Where(role => role.IsField).Select(role => role.Order).Distinct().Order()];
    }

    /// <summary>The score's, and then the channels.</summary>
    public Source[] Sources { get; }

    /// <summary>The orders at which fields are heard.</summary>
    public int[] FieldOrders { get; }

    public ref readonly Role this[int source] => ref roles[source];

    /// <summary>The numbers of the channels of one of the score's sources, of which most have none.</summary>
    public (int First, int End) Of(int source) => (firsts[source], firsts[source + 1]);

    /// <summary>What a source is in its image. It is all zeros for one that is no channel.</summary>
    /// <param name="Side">1 for the left of a pair, and −1 for the right.</param>
    /// <param name="Order">That at which its field is heard.</param>
    /// <param name="Component">Its ACN number in the field.</param>
    /// <param name="Omni">The source that is the field's W.</param>
    public readonly record struct Role(int Side, int Order, int Component, int Omni)
    {
        public bool IsField => Order > 0;
    }
}
