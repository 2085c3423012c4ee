using System.Text;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores;

public class ScaleReaderTests : ScoreFolder
{
    private const string Thirds = "! thirds.scl\n!\nTrès simple\n 3\n!\n 5/4\n 950.0 cents\n 3\n";

    private readonly Scope scope;

    public ScaleReaderTests() => scope = new Scope(new Score(), Folder.Root);

    [Theory]
    [InlineData(Thirds)]
    [InlineData("!\r\r3\r5 / 4 E\\\r950.\r3/1!twelfth\u001A")]
    [InlineData("12 notes, less nine\r\n3 notes\r\n\r\n\t950.0\r\n  ! third\r\n10/8\r\n6/2\r\nThe end\r\n")]
    [InlineData("\n! a blank line above\n5 limit\n3\n5/4\n+950.0c\n3")]
    [InlineData("! no description\n3\n5/4\n950.0\n3")]
    [InlineData("1999\n5\n1/1\n15/4\n5/12\n-951.955000865\n3")]
    [InlineData("falling\n3\n5/12\n950.0\n1/3")]
    [InlineData("huge\n3\n50000000000000000000000000/40000000000000000000000000\n950.0\n3")]
    public void A_Scala_file_is_read_as_people_write_it(string text)
    {
        AssertIsThirds(ReadFile(text));
        Assert.Empty(scope.Warnings);
        Assert.Equal([Folder["s.scl"]], scope.InputFiles);
    }

    [Fact]
    public void Any_encoding_serves() => Assert.All(
        [Encoding.Latin1, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32],
        encoding =>
        {
            File.WriteAllText(Folder["s.scl"], Thirds, encoding);
            AssertIsThirds(Scale.Load(Folder["s.scl"]));
        });

    [Fact]
    public void Integers_may_be_too_long_for_a_double() =>
        AssertIsThirds(ReadFile($"\n3\n1{new string('0', 401)}/8{new string('0', 400)}\n950.0\n3"));

    [Fact]
    public void Octaves_and_whole_semitones_are_exact() => Assert.Equal(-113, ReadFile("\n2\n700.\n2/1").Snap(-112));

    [Theory]
    [InlineData("\n1\n2/1\n3/2", "s.scl:4:1: the count of notes is 1, so")]
    [InlineData("none\n0\n", "s.scl:2:1: the file has no notes")]
    public void What_is_doubtful_gets_a_warning(string text, string warning)
    {
        Assert.Equal(12, ReadFile(text).Snap(7));
        Assert.Contains(warning, Assert.Single(scope.Warnings));
    }

    [Theory]
    [InlineData("! nothing", "1:1", "ends before its count")]
    [InlineData("x\n many\n2/1", "2:2", "one line of description")]
    [InlineData("x\n3\n3/2\n2/1", "2:1", "lists 2; add the missing")]
    [InlineData("x\n99999999999\n2/1", "2:1", "lists 1; add the missing")]
    [InlineData("x\n2\n3/2\n1/1", "4:1", "end with an interval")]
    [InlineData("x\n1\n  3/0", "3:3", "above 0")]
    [InlineData("x\n1\n-3/2", "3:1", "above 0")]
    [InlineData("x\n1\n701,955", "3:1", "cents with a point")]
    [InlineData("x\n1\n700 cents", "3:1", "cents with a point")]
    [InlineData("x\n1\n3:2", "3:1", "as in 3/2")]
    [InlineData("x\n1\n7\\12", "3:1", "as in 3/2")]
    [InlineData("x\n1\n3/2.5", "3:1", "as in 3/2")]
    [InlineData("x\n1\n3/", "3:1", "as in 3/2")]
    [InlineData("x\n1\n.", "3:1", "as in 3/2")]
    [InlineData("x\n1\n99999999999.0", "3:1", "within 100000 semitones")]
    public void A_broken_file_gets_its_own_place_and_a_remedy(string text, string place, string remedy)
    {
        MistakeException mistake = Assert.Throws<MistakeException>(() => ReadFile(text));

        Assert.Equal($"{Folder["s.scl"]}:{place}", $"{mistake.Place}");
        Assert.Contains(remedy, mistake.Message);
        Assert.Equal(
            $"{mistake.Place}: {mistake.Message}",
            Assert.Throws<GrainerException>(() => Scale.Load(Folder["s.scl"])).Message);
    }

    [Fact]
    public void A_score_may_list_semitones_or_name_a_scale()
    {
        Assert.Equal(15.5, Read("[0, 3.5 st, 7]").Snap(15));
        Assert.Same(Scale.WholeTone, Read("Whole-Tone"));
    }

    [Theory]
    [InlineData("dorian", "use major, minor, pentatonic, whole-tone, chromatic, a list")]
    [InlineData("[]", "but found a list of 0")]
    [InlineData("gone.scl", "there is no file")]
    public void What_is_no_scale_is_a_mistake(string yaml, string message) =>
        Assert.Contains(message, Assert.Throws<MistakeException>(() => Read(yaml)).Message);

    [Fact]
    public void A_root_is_a_note_or_semitones()
    {
        double Root(string yaml) => ScaleReader.ReadRoot(YamlTree.Read(yaml, "score", scope));

        Assert.Equal((9, -3, 2.5), (Root("A"), Root("A3"), Root("2.5 st")));
        Assert.All(["H", "[1]", "1e999", "440 Hz"], yaml => Assert.Throws<MistakeException>(() => Root(yaml)));
    }

    [Fact]
    public void A_damaged_Scala_file_gives_a_scale_or_a_message() => Fuzzer.Run(
        "scala",
        [Encoding.UTF8.GetBytes(Thirds), Encoding.Unicode.GetBytes(Thirds), "\r3\r-5.\r81 / 64 E\r1200.0"u8.ToArray()],
        bytes =>
        {
            File.WriteAllBytes(Folder["s.scl"], bytes);
            Scale scale = Scale.Load(Folder["s.scl"]);
            Assert.Equal(0, scale.Snap(0), 1e-6);
            Assert.InRange(scale.Snap(7), 0, 14);
        });

    private static void AssertIsThirds(Scale scale)
    {
        double third = 12 * Math.Log2(1.25), twelfth = 12 * Math.Log2(3);
        Assert.Equal(
            [9.5 - twelfth, 0, third, 9.5, twelfth, twelfth + third],
            Enumerable.Range(-10, 34).Select(pitch => scale.Snap(pitch)).Distinct(),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    private Scale Read(string yaml) => ScaleReader.Read(YamlTree.Read(yaml, "score", scope), scope);

    private Scale ReadFile(string text)
    {
        Folder.Write("s.scl", text);
        return Read("s.scl");
    }
}
