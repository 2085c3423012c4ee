using System.Text;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Ambisonics.Loudspeakers;

public sealed class LayoutFileTests : IDisposable
{
    private const string Csv = "azimuth,elevation,distance\n30,0,2.5\n-30,0,2\n180,45.5,3\n";

    private const string Json = """
        {"Name": "studio", "Decoder": {"Matrix": [[1, 0]]}, "LoudspeakerLayout": {"Loudspeakers": [
          {"Azimuth": 30.0, "Elevation": 0, "Radius": 2.5, "IsImaginary": false, "Channel": 4, "Gain": 0.5},
          {"Azimuth": 0, "Elevation": -90, "Radius": 0, "IsImaginary": true, "Channel": 4, "Gain": 0},
          {"azimuth": -30, "elevation": 10}, // by hand
        ]}}
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_IEM_file_gives_channels_gains_and_imaginary_loudspeakers()
    {
        LoudspeakerLayout layout = Read(Json);

        Assert.Equal([new(30, 0, 4, 2.5, 0.5), new(0, -90, null, 1, 0), new(-30, 10, 2)], layout.Loudspeakers);
        Assert.Equal(4, layout.Channels);
    }

    [Theory]
    [InlineData("LoudspeakerLayout", "Elements")]
    [InlineData("GenericLayout", "Elements")]
    [InlineData("GenericLayout", "Loudspeakers")]
    public void A_generic_layout_reads_alike(string layout, string list) => Assert.Equal(
        Read(Json).Loudspeakers,
        Read(Json.Replace("LoudspeakerLayout", layout).Replace("Loudspeakers", list)).Loudspeakers);

    [Fact]
    public void Loudspeakers_come_before_the_elements_of_another_layout() => Assert.Equal(
        Read(Json).Loudspeakers,
        Read(Json.Replace("\"Decoder\"", "\"GenericLayout\": {\"Elements\": []}, \"Decoder\"")).Loudspeakers);

    [Theory]
    [InlineData(Csv)]
    [InlineData("Our studio\r\nName;Azimuth;Elevation;Radius\r\nL;30;0;2,5\r\nR;−30;0;2\r\n\r\nB;180;45,5;3\r\n")]
    [InlineData("distance (cm)\televation [deg]\tazimuth\n250\t0\t30°\n2 m\t0\t-30\n300\t45.5\t180")]
    public void A_table_is_read_as_people_save_it(string text) =>
        Assert.Equal([new(30, 0, 1, 2.5), new(-30, 0, 2, 2), new(180, 45.5, 3, 3)], Read(text).Loudspeakers);

    [Fact]
    public void A_misspelt_column_gets_a_warning() =>
        Assert.Contains("'distanse' is ignored", Assert.Single(Read(Csv.Replace("distance", "distanse")).Warnings));

    [Theory]
    [InlineData("azimuth,elevation\n0,0\n", "too few")]
    [InlineData("azimuth,elevation\n180,0\n0,0\n-180,0", ":4: loudspeaker 3 stands in the same direction")]
    [InlineData("azimuth,elevation\n0,90\n45,90", "as loudspeaker 1 on line 2")]
    [InlineData("azimuth,elevation,channel\n0,0,2\n9,0,2", ":3: channel 2 is given twice")]
    [InlineData("azimuth,elevation,channel\n0,0,0", ":2: a channel must be from 1")]
    [InlineData("azimuth,elevation\n0,100", ":2: an elevation")]
    [InlineData("azimuth,elevation\nleft,0", ":2:1: azimuth needs a number")]
    [InlineData("azimuth,elevation,distance\n0,0,2\n9,0,", ":3:3: distance needs a number")]
    [InlineData("azimuth,elevation,distance\n0,0,0", ":2: a distance")]
    [InlineData("30,0\n-30,0", "no line names a column 'azimuth'")]
    [InlineData("{\"Decoder\": {}}", "has no LoudspeakerLayout")]
    [InlineData("{\"Loudspeakers\": 3}", ":1: Loudspeakers must be a list")]
    [InlineData("{\"Loudspeakers\": [\n{\"Azimuth\": 3}]}", ":2: loudspeaker 1 needs an Elevation")]
    [InlineData("{\"Loudspeakers\": [\n{\"Azimuth\": \"NaN\", \"Elevation\": 0}]}", ":2: an azimuth")]
    [InlineData("{\"Loudspeakers\": [\n\n{\"Azimuth\": 3 \"Elevation\": 0}]}", ":3: this is not valid JSON")]
    [InlineData("{\"\\ud800\": 1}", "half a character")]
    public void A_mistake_is_named_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<GrainerException>(() => Read(text)).Message);

    [Fact]
    public void A_score_keeps_equal_settings_until_its_layout_changes()
    {
        string path = folder.Write("piece.yaml", "output: {layout: room.csv}\ngrains: []");
        folder.Write("room.csv", Csv);
        Score first = Score.Load(path);

        Assert.Equal(first.Output, Score.Load(path).Output);
        Assert.Contains(folder["room.csv"], first.InputFiles);
        folder.Write("room.csv", Csv.Replace("180", "170"));
        Assert.NotEqual(first.Output, Score.Load(path).Output);
    }

    [Theory]
    [InlineData("layout.json", Json)]
    [InlineData("layout.csv", Csv)]
    public void Damaged_files_are_decoded_or_refused(string name, string text) =>
        Fuzzer.Run(name, [Encoding.UTF8.GetBytes(text)], bytes =>
        {
            File.WriteAllBytes(folder[name], bytes);
            double[][] matrix = AllRad.Design(LoudspeakerLayout.FromFile(folder[name]), 1);
            Assert.All(matrix.SelectMany(row => row), gain => Assert.True(double.IsFinite(gain)));
        });

    private LoudspeakerLayout Read(string text) => LoudspeakerLayout.FromFile(folder.Write("layout.txt", text));
}
