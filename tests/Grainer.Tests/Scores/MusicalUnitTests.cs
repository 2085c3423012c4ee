using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Tests.Scores;

public class MusicalUnitTests : ScoreFolder
{
    [Theory]
    [InlineData("2 beats", 1)]
    [InlineData("1 Beat", 0.5)]
    [InlineData("1.5beats", 0.75)]
    [InlineData("1/3 beat", 1.0 / 6)]
    [InlineData("3 / 4 beats", 0.375)]
    public void Beats_go_by_a_tempo_wherever_it_stands(string time, double seconds)
    {
        Score score = Load(OneSource + $"reverb: {{decay: 1, delay: {time}}}\nstreams: [{{length: {time}}}]\n"
            + $"grains: [{{time: {time}}}]\ntempo: 120 bpm");

        Assert.Equal((seconds, seconds, seconds), (score.Streams[0].Length, score.Grains[0].Time, score.Reverb.Delay));
        Assert.Equal(4, score.Beats(8));
    }

    [Fact]
    public void A_gain_takes_a_range_in_decibels()
    {
        Grain[] grains = Grains("length: 20, gain: {range: [-9 dB, -3 dB]}", OneSource);

        Assert.Equal(Math.Pow(10, -9 / 20.0), grains.Min(grain => grain.Gain), 0.005);
        Assert.Equal(Math.Pow(10, -3 / 20.0), grains.Max(grain => grain.Gain), 0.005);
    }

    [Fact]
    public void Parts_of_a_beat_fill_a_bar_with_no_grain_over()
    {
        foreach ((int tempo, int parts) in new[] { (90, 3), (97, 7), (133, 6), (60, 10), (71, 1), (144, 5), (110, 3) })
        {
            Grain[] grains =
                Grains($"start: 3 beats, length: 64 beats, gap: 1/{parts} beat", $"{OneSource}tempo: {tempo}\n");

            Assert.Equal(64 * parts, grains.Length);
            Assert.Equal((67 - 1.0 / parts) * 60 / tempo, grains[^1].Time, 1e-9);
        }
    }

    [Fact]
    public void Curves_grain_lists_sources_and_settings_take_beats()
    {
        const string Top = OneSource + "tempo: 120\n";
        Folder.Write("list.csv", "time (beats);duration\n1/2;1,5 beats\n");
        Grain listed = Load(Top + "grains: list.csv").Grains[0];
        Score cut = Load("tempo: 120\nsources: {b: {file: b.wav, from: 1 beat, to: 2 beats}}\ngrains: [{time: 0}]");

        Assert.Equal((0.25, 0.75), (listed.Time, listed.Duration));
        Assert.Equal(0.5, cut.Sources["b"].Duration);
        Assert.Equal(0.5, Grains("length: 1, duration: {curve: [[0, 1 beat], [1, 2 beats]]}", Top)[0].Duration);
        Assert.Equal(90, TransformSettings.Load(Folder.Write("t.yaml", "tempo: 90\nspectrum: [{warp: {shift: A1}}]"))
            .Names.Tempo);
    }

    [Fact]
    public void A_density_may_be_a_note() => Assert.Equal(220, Grains("length: 1, density: A3").Length);

    [Theory]
    [InlineData("", "gap: 2 beats", "piece.yaml:2:28: gap: beats need a tempo; add one at the top level")]
    [InlineData("tempo: 0", "gap: 2 beats", "piece.yaml:3:8: tempo: must be above 0")]
    [InlineData("tempo: 60", "gap: 1/0 beat", "expected a finite number")]
    [InlineData("tempo: 60", "gap: 1 1/2 beats", "expected seconds")]
    [InlineData("tempo: 60", "gap: A3", "expected seconds")]
    [InlineData("tempo: 60", "azimuth: 1 beat", "expected degrees")]
    [InlineData("", "density: Bb", "needs an octave, as in Bb4")]
    public void A_misfit_is_one_mistake(string top, string key, string message) =>
        Assert.Contains(message, Assert.Single(Mistakes($"{OneSource}streams: [{{length: 1, {key}}}]\n{top}")));

    [Fact]
    public void Beats_in_code_need_a_tempo() => Assert.Throws<GrainerException>(() => new Score().Beats(1));

    [Theory]
    [InlineData("-20 dB", -20, 0.1)]
    [InlineData("50 ms", 0.05, 0.05)]
    [InlineData("2 kHz", 2000, 2000)]
    [InlineData("25%", 0.25, 0.25)]
    [InlineData("90°", 90, 90)]
    [InlineData("3 beats", 2, 2)]
    [InlineData("A2", 110, 110)]
    public void A_number_of_unknown_use_takes_every_unit(string text, double any, double factor)
    {
        var node = new Node(default(Place)) { Text = text };
        var scope = new Scope(new Score { Tempo = 90 });

        Assert.Equal((any, factor), (Unit.Any.Read(node, scope), Unit.Factor.Read(node, scope)));
    }
}
