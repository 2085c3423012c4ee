using Grainer.Scheduling;

namespace Grainer.Tests.Scores;

public class FollowingMistakeTests : ScoreFolder
{
    // The column is that of the ^, which is taken out.
    [Theory]
    [InlineData("gap: {follow: ^duration}, duration: {follow: gap}", "circle; let one of them follow a control")]
    [InlineData("pitch: {follow: ^pitch}", "pitch follows pitch, which is a circle")]
    [InlineData("scatter: 9, elevation: {follow: ^azimuth}", "scatter joins azimuth and elevation")]
    [InlineData("pitch: {follow: ^tensoin}", "did you mean 'tension'? Or use time, a key such as duration, a")]
    [InlineData("density: {follow: ^pitch}", "follows only time and controls")]
    [InlineData("pitch: {range: [-1, 1], log: ^true}", "these reach -1; raise that, or leave log out")]
    [InlineData("pitch: {range: [{follow: azimuth}, 1], log: ^true}", "these reach 0; raise that, or leave log out")]
    [InlineData("pitch: {pick: [1, 2], log: ^true}", "log goes with line")]
    [InlineData("gain: ^tension", "write {follow: tension}")]
    [InlineData("gap: {follow: transpose}, transpose: ^{follow: time, times: 13}", "transpose: must be")]
    [InlineData("gap: {follow: send}, send: {follow: ^nothing}", "send: there is no")]
    [InlineData("gap: ^1/3 beat", "tempo")]
    [InlineData("gain: {points: [[^2 beats, 1]]}", "tempo")]
    [InlineData("gain: {follow: time, from: ^[0, 1]}", "this needs to")]
    [InlineData("gain: {normal: ^1}", "normal needs a deviation")]
    [InlineData("gain: {range: [0, 1], snap: ^minor}", "here snap takes a step")]
    [InlineData("transpose: ^{follow: time, times: 13}", "can reach 130")]
    [InlineData("spectrum: [{warp: {shift: {follow: ^pich}}}]", "did you mean 'pitch'")]
    public void A_mistake_is_told_once_with_its_place_and_a_remedy(string keys, string remedy)
    {
        string line = $"streams: [{{length: 10, {keys}}}]";
        string mistake = Assert.Single(Mistakes($"{OneSource}controls: {{tension: 1}}\n{line.Replace("^", "")}"));

        Assert.StartsWith($"piece.yaml:3:{line.IndexOf('^') + 1}: ", mistake);
        Assert.Contains(remedy, mistake);
    }

    [Theory]
    [InlineData("{a: {follow: b}, b: {follow: a}}", "a follows b follows a")]
    [InlineData("{a: {follow: pitch}}", "a control follows only time and controls")]
    [InlineData("{a: {value: 1, min: 1}}", "must differ from min")]
    [InlineData("{a: {value: 1, mdi: 7}}", "did you mean 'midi'")]
    [InlineData("&kept {a: {drift: [1]}}", "two values")]
    public void A_faulty_control_is_told_once(string controls, string words) => Assert.Contains(words, Assert.Single(
        Mistakes($"{OneSource}controls: {controls}\nstreams: [{{length: 1, gain: {{follow: a}}}}]")));

    [Theory]
    [InlineData(false, "1")]
    [InlineData(true, "1")]
    [InlineData(false, "{range: [0, 1]}")]
    [InlineData(true, "{range: [0, 1]}")]
    public void A_long_chain_is_refused_once(bool isReversed, string first) => Assert.Contains(
        "shorten the chain",
        Assert.Single(Mistakes(Chain(10_000, first, "{follow: #}", isReversed)), line => line[0] != '.'));

    [Fact]
    public void A_chain_that_doubles_is_refused_unless_it_is_steady()
    {
        const string Link = "{follow: #, times: 0.5, plus: {follow: #, times: 0.5}}";

        Assert.Contains("fewer times", Assert.Single(Mistakes(Chain(60, "{range: [0, 1]}", Link))));
        Assert.Equal(2, Load(Chain(60, "2", Link)).ListGrains().First().Azimuth);
    }

    [Fact]
    public void Streams_share_a_large_control_unless_each_needs_a_copy()
    {
        static string Text(string last) =>
            $"{OneSource}controls: {{c: {{pick: [{string.Join(", ", Enumerable.Range(0, 10_000))}, {last}]}}}}\n"
            + $"streams:\n{string.Concat(Enumerable.Repeat("- {length: 1, azimuth: {follow: c}}\n", 1000))}";

        Assert.Equal(1000, Load(Text("0")).Streams.Count);
        Assert.Contains("use smaller controls", Mistakes(Text("{follow: time}"))[0]);
        Assert.InRange(Mistakes(Text("{follow: time}")).Length, 1, 2);
    }

    [Theory]
    [InlineData("tempo")]
    [InlineData("controls")]
    [InlineData("control")]
    public void An_anchor_under_a_later_key_stays_what_it_was(string key)
    {
        string top = $"{OneSource}{key}: &kept {{gap: 0.5, timing: regular}}\n";

        Assert.Equal([0, 0.5], Grains("<<: *kept, length: 1", top).Select(grain => grain.Time));
        Assert.Contains("azimut", Assert.Single(Mistakes(top + "streams: [{<<: *kept, length: 1, azimut: 3}]")));
    }

    private static string Chain(int count, string first, string link, bool isReversed = false)
    {
        IEnumerable<string> lines = Enumerable.Range(0, count + 1)
            .Select(n => $"  c{n}: {(n == 0 ? first : link.Replace("#", $"c{n - 1}"))}\n");
        return $"{OneSource}controls:\n{string.Concat(isReversed ? lines.Reverse() : lines)}"
            + $"streams: [{{length: 1, azimuth: {{follow: c{count}}}}}]";
    }
}
