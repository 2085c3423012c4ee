using Grainer.Descriptors;
using Grainer.Sources;
using Grainer.Sources.Recordings;
using Grainer.Tests.Support;
using static Grainer.Tests.Descriptors.Sounds;
using static Grainer.Tests.Support.Signal;

namespace Grainer.Tests.Descriptors;

public sealed class DescriptionCacheTests : IDisposable
{
    private static readonly Source Sound = Source.FromSamples(Medley(), Rate);

    private readonly TempFolder folder = new();

    private string[] Entries => Directory.GetFiles(folder.Root, "*.descriptors");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_same_content_is_fetched_and_not_analysed_again()
    {
        Assert.Equal(Bits(Sound.Description), Bits(Cached(Sound)));
        Assert.Equal(Bits(Sound.Description), Bits(Cached(Sound)));
        Assert.Equal(5, Entries.Length);

        new DescriptionCache(folder.Root).Save<double>(KeyOf(Sound).Value, Analyses.Onsets, [[0.125]]);
        Assert.Equal([0.125], Cached(Source.FromSamples(Medley(), Rate)).Onsets);
    }

    [Fact]
    public void Other_content_has_another_key()
    {
        string path = folder.Write("a.wav", Rate, Medley(), Noise(60_000));
        Source[] sources =
        [
            Sound, Source.FromSamples(Medley(), 44100), Source.FromSamples(Medley(), Rate, loop: true),
            Source.FromSamples([.. Medley()[..^1], 0], Rate),
            Paged(path), Paged(path, channel: 2), Paged(path, first: 1), Paged(path, highPass: 50),
            Paged(folder.Write("b.wav", Rate, Medley(), Noise(60_000, seed: 2))),
            Source.FromPartials(Grainer.Partials.Recipes.Bell(440)),
            Source.FromPartials(Grainer.Partials.Recipes.Bell(441)),
        ];
        File.Copy(path, folder["copy.wav"]);

        Assert.Distinct(sources.Select(source => KeyOf(source).Value));
        Assert.Equal(KeyOf(Paged(path)), KeyOf(Paged(folder["copy.wav"])));
    }

    [Fact]
    public void A_paged_sound_is_described_alike_and_not_kept_once_its_file_has_changed()
    {
        string path = folder.Write("a.wav", Rate, Medley());
        SampledSource paged = Paged(path);
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(1));

        Assert.Equal(Bits(Describe(Medley()[..59_000])), Bits(Cached(paged)));
        Assert.Empty(Entries);
    }

    [Fact]
    public void Damage_changes_no_bit()
    {
        ulong wanted = Bits(Cached(Sound));
        Func<byte[], byte[]>[] damages =
        [
            _ => [], bytes => bytes[..16], bytes => bytes[..^1], bytes => [.. bytes, .. new byte[8]],
            bytes => [.. bytes[..^1], (byte)(bytes[^1] ^ 1)], _ => File.ReadAllBytes(Entries.Min()),
        ];
        foreach (Func<byte[], byte[]> damage in damages)
        {
            Array.ForEach(Entries, path => File.WriteAllBytes(path, damage(File.ReadAllBytes(path))));
            Assert.Equal(wanted, Bits(Cached(Sound)));
        }

        foreach (string path in Entries)
        {
            File.Delete(path);
            Directory.CreateDirectory(path);
        }

        Assert.Equal(wanted, Bits(Cached(Sound)));
        Assert.Empty(Entries);
        Assert.Equal(wanted, Bits(new Description(Sound.AsSignal(), new DescriptionCache(folder.Write("file", "")))));
    }

    [Fact]
    public void It_keeps_to_its_budget_by_removing_only_its_own_oldest_files()
    {
        string other = folder.Write("notes.txt", new string('x', 300_000));
        var cache = new DescriptionCache(folder.Root, budget: 200_000);
        for (uint key = 0; key < 60; key++)
        {
            cache.Save<double>(key, Analyses.Marks, [new double[1500]]);
            Array.ForEach(Entries, path => File.SetLastWriteTimeUtc(path, File.GetLastWriteTimeUtc(path).AddDays(-1)));

            Assert.NotNull(cache.Load<double>(0, Analyses.Marks));
            Assert.InRange(Entries.Sum(path => new FileInfo(path).Length), 1, 200_000);
        }

        Assert.Null(cache.Load<double>(1, Analyses.Marks));
        Assert.NotNull(cache.Load<double>(59, Analyses.Marks));
        Assert.True(File.Exists(other));
    }

    [Fact]
    public void The_folder_follows_the_environment()
    {
        Assert.Null(DescriptionCache.FolderFor(_ => null));
        Assert.Null(DescriptionCache.FolderFor(name => name == "GRAINER_CACHE" ? "off" : folder.Root));
        Assert.Equal(
            folder["grainer"], DescriptionCache.FolderFor(name => name == "XDG_CACHE_HOME" ? folder.Root : ""));
    }

    private static UInt128? KeyOf(Source source) => DescriptionCache.KeyOf(source.AsSignal());

    private static SampledSource Paged(string path, int channel = 1, long first = 0, double? highPass = null) =>
        new(new PagedRecording(new Excerpt(new FileRecording(path, channel), first, 59_000, highPass)), loop: false);

    private Description Cached(Source source) => new(source.AsSignal(), new DescriptionCache(folder.Root));
}
