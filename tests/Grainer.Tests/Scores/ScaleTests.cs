using Grainer.Scores;

namespace Grainer.Tests.Scores;

public class ScaleTests
{
    [Theory]
    [InlineData("major", "C D E F G A B")]
    [InlineData("Minor", "C D Eb F G Ab Bb")]
    [InlineData("pentatonic", "C D E G A")]
    [InlineData("whole-tone", "C D E F# G# A#")]
    [InlineData("CHROMATIC", "C C# D D# E F F# G G# A A# B")]
    public void A_built_in_scale_gives_exactly_its_notes(string name, string notes)
    {
        Scale scale = Scale.BuiltIn(name).From(-3);
        IEnumerable<double> snapped = Enumerable.Range(-1200, 2400).Select(i => scale.Snap(i / 10.0));

        Assert.Contains(name.ToLowerInvariant(), Scale.BuiltInNames);
        Assert.Equal(
            notes.Split(' ').Select(note => Note.Semitones(note).Value),
            snapped.Select(note => (note + 3 + 240) % 12).Distinct().Order());
    }

    [Fact]
    public void Snap_finds_the_nearest_note_and_never_falls()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            double Draw() => 60 * random.NextDouble() - 30;
            double period = 3 + 20 * random.NextDouble(), root = Draw(), last = double.MinValue;
            double[] degrees = [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => Draw())];
            double[] notes = [.. Enumerable.Range(-40, 80).SelectMany(k => degrees.Select(d => root + d + k * period))];
            Scale scale = new Scale(degrees, period).From(5).From(root);
            foreach (double pitch in Enumerable.Range(0, 100).Select(_ => Draw()).Order())
            {
                double snapped = scale.Snap(pitch);
                Assert.Equal(notes.MinBy(note => Math.Abs(note - pitch)), snapped, 1e-9);
                Assert.True(snapped >= last);
                last = snapped;
            }
        }
    }

    [Theory]
    [InlineData(0, -5)]
    [InlineData(0.99, -5)]
    [InlineData(1, 7)]
    [InlineData(double.NegativeInfinity, double.NegativeInfinity)]
    public void The_root_is_a_note_only_if_listed_and_a_tie_goes_up(double pitch, double note) =>
        Assert.Equal(note, Scale.FromSemitones(19, -5, 7, 7).Snap(pitch));

    [Fact]
    public void Snap_allocates_nothing()
    {
        double first = Scale.Major.Snap(4.4);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double second = Scale.Major.Snap(11.6);
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((4, 12, 0), (first, second, bytes));
    }

    [Fact]
    public void A_scale_needs_finite_numbers()
    {
        Assert.Throws<GrainerException>(() => Scale.FromSemitones());
        Assert.Throws<GrainerException>(() => Scale.FromSemitones(0, double.NaN));
        Assert.Throws<GrainerException>(() => Scale.Major.From(double.PositiveInfinity));
    }

    [Theory]
    [InlineData("A", 9)]
    [InlineData("a3", -3)]
    [InlineData("C#4", 1)]
    [InlineData("bb2", -14)]
    [InlineData("b", 11)]
    [InlineData("B♯3", 0)]
    [InlineData("C♭4", -1)]
    [InlineData("F##", 7)]
    [InlineData("C-1", -60)]
    [InlineData("C−1", -60)]
    [InlineData("E10", 76)]
    public void A_note_is_counted_from_middle_C(string name, double semitones)
    {
        Assert.Equal(semitones, Note.Semitones(name));
        Assert.Equal(440 * Math.Pow(2, (semitones - 9) / 12), Note.Frequency(name), 1e-9);
        Assert.Equal(Note.MiddleC * Math.Pow(2, semitones / 12), Note.Frequency(name), 1e-9);
    }

    [Fact]
    public void The_octaves_of_A_are_exact() => Assert.Equal((440, 55), (Note.Frequency("A4"), Note.Frequency("A1")));

    [Fact]
    public void Other_words_are_no_notes() => Assert.All(
        ["", " ", "H4", "A#b4", "C-2", "C-", "A44", "A4.5", "all", "4", "A 4"],
        name =>
        {
            Assert.Null(Note.Semitones(name));
            Assert.Throws<GrainerException>(() => Note.Frequency(name));
        });
}
