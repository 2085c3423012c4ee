using Grainer.Ambisonics;
using Grainer.Generator;
using Grainer.SoundFiles;
using NAudio.Midi;

if (args is not [string root] || !Directory.Exists(root))
{
    Console.Error.WriteLine("Name the folder to make soundfiles/ and impulse-responses/ in: the repository's root.");
    return 1;
}

Space[] spaces =
[
    new("chamber", Size: new(8.3f, 5.9f, 3.6f), Source: new(6.1f, 3.4f, 1.5f), Listener: new(2.9f, 2.5f, 1.2f), 0.6, 1),
    new("hall", Size: new(37, 21, 14), Source: new(31, 12, 2.4f), Listener: new(17, 8.9f, 1.3f), 1.7, 2),
    new("cistern", Size: new(46, 27, 6.5f), Source: new(29, 11, 2), Listener: new(19, 16, 1.7f), 2.8, 3),
];

SaveSource("reed", Reed.Make());
SaveSource("pluck", Pluck.Make());
SaveSource("phrase", Phrase.Make());
MidiFile.Export(PathOf("soundfiles", "tune.mid"), Tune.Make());
foreach (Space space in spaces)
{
    double[][] field = space.Make();
    ChannelSet fuMa = ChannelSet.Full(Convention.FuMa, 1);
    Save(
        new SoundTarget(PathOf("impulse-responses", $"{space.Name}.amb"))
        {
            Bits = 24,
            Map = ChannelMap.OfField(Convention.FuMa),
        },
        fuMa.Count,
        from n in Enumerable.Range(0, field[0].Length)
        from c in Enumerable.Range(0, fuMa.Count)
        select field[fuMa.Component(c)][n] * fuMa.Weight(c));
}

return 0;

void SaveSource(string name, double[] sound)
{
    double gain = Math.Pow(10, -3 / 20.0) / sound.Max(Math.Abs);
    Save(new SoundTarget(PathOf("soundfiles", $"{name}.wav")) { Bits = 16 }, 1, sound.Select(sample => sample * gain));
}

string PathOf(string folder, string name) =>
    Path.Combine(Directory.CreateDirectory(Path.Combine(root, folder)).FullName, name);

static void Save(SoundTarget target, int channels, IEnumerable<double> interleaved)
{
    using FileStream file = File.Create(target.Path);
    using var writer = new SoundWriter(file, target, Synthesis.Rate, channels);
    writer.Write([.. interleaved.Select(sample => (float)sample)]);
    Console.WriteLine(target.Path);
}
