using Grainer.Scores.Editing;

namespace Grainer.Tests.Scores.Editing;

public sealed class RewriterTests
{
    private const string Top = "tempo: 120\nsources: {a: a.wav}\nstreams:\n  - length: 8\n    ";

    internal static Step[] PathOf(string path) =>
        [.. path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(
            step => int.TryParse(step, out int i) ? (Step)i : step)];

    [Theory]
    [InlineData("duration: 30 ms # short", "number", "duration", 0.045, "duration: 45 ms # short")]
    [InlineData("Duration:   '30MS'", "number", "duration", 0.1 + 0.2, "Duration:   '300MS'")]
    [InlineData("duration: &d 1/4 beat", "number", "duration", 0.375, "duration: &d 3/4 beat")]
    [InlineData("start: 2 beats", "number", "start", 1.3, "start: 2.6 beats")]
    [InlineData("tune: A3", "number", "tune", 278, "tune: C#4")]
    [InlineData("tune: Bb3", "scale", "tune", 2, "tune: Bb4")]
    [InlineData("sines: -6 dB", "number", "sines", 0.1, "sines: -20 dB")]
    [InlineData("gain: 50%", "number", "gain", 1 / 3.0, "gain: 33.33%")]
    [InlineData("gain: 1", "number", "gain", -3, "gain: 0")]
    [InlineData("gain: # later", "number", "gain", 2, "gain: 2 # later")]
    [InlineData("gain: 1 # one", "number", "pitch", 2, "gain: 1 # one\n    pitch: 2")]
    [InlineData("gap: 20 ms # pace", "number", "density", 9, "density: 9 # pace")]
    [InlineData("x: 1", "number", "band/low", 200, "x: 1\n    band: {low: 200}")]
    [InlineData("x: {range: [1,2]}", "number", "x/range/1", 7, "x: {range: [1,7]}")]
    [InlineData("x: 1", "number", "x/spread", 2, "x: {value: 1, spread: 2}")]
    [InlineData("fade: 1", "number", "fade/1", 2, "fade: [1, 2]")]
    [InlineData("glide: 5", "number", "glide/cycles", 2, "glide: {by: 5, cycles: 2}")]
    [InlineData("x: 1", "shift", "azimuth", 30, "x: 1\n    azimuth: 30")]
    [InlineData("x: 1", "scale", "duration", 2, "x: 1\n    duration: 0.1")]
    [InlineData("x: {range: [1, {line: [2, 3]}]}", "shift", "x", 1, "x: {range: [2, {line: [3, 4]}]}")]
    [InlineData("x: {points: [[0, 1], [4, 2, 3]]}", "shift", "x", 1, "x: {points: [[0, 2], [4, 3, 3]]}")]
    [InlineData("x: {curve: sine}", "shift", "x", 1, "x: {curve: sine, offset: 1}")]
    [InlineData("x: {curve: sine, offset: 1}", "scale", "x", 2, "x: {curve: sine, offset: 2, scale: 2}")]
    [InlineData("x: {follow: y, to: [1, 2]}", "shift", "x", 1, "x: {follow: y, to: [2, 3]}")]
    [InlineData("x: {follow: y, times: 3}", "shift", "x", 1, "x: {follow: y, times: 3, plus: 1}")]
    [InlineData("x: {follow: y, plus: 3}", "scale", "x", 2, "x: {follow: y, plus: 6, times: 2}")]
    [InlineData("x: {normal: 1, deviation: 2}", "scale", "x", 2, "x: {normal: 2, deviation: 4}")]
    [InlineData("distance: {range: [1, 3]}", "shift", "distance", -5, "distance: {range: [0, 2]}")]
    public void A_number_keeps_its_manner(string before, string op, string path, double number, string after) =>
        Assert.Equal(
            $"{Top}{after}\n", Edit($"{Top}{before}\n", new Change(op, PathOf($"streams/0/{path}"), number)).Text);

    [Theory]
    [InlineData("name: \"a\"", "word", "name", "b", "name: \"b\"")]
    [InlineData("name: a", "word", "name", "it's: b", "name: 'it''s: b'")]
    [InlineData("x: # c\n      line: [1, 2]", "yaml", "x", "3", "x: 3 # c")]
    [InlineData("duration: 40 ms", "form", "duration", "range", "duration: {range: [20 ms, 80 ms]}")]
    [InlineData("duration: {range: [20 ms, 80 ms]}", "form", "duration", "number", "duration: 40 ms")]
    [InlineData("x: {line: [1, 5, 2], snap: 1}", "form", "x", "pick", "x: {pick: [1, 5, 2], snap: 1}")]
    [InlineData("x:\n      line: [1, 5]", "form", "x", "follow", "x:\n      follow: time\n      to: [1, 5]")]
    [InlineData("x: {line: [1, 5]}", "form", "x", "points", "x: {points: [[0, 1], [8, 5]]}")]
    [InlineData("gap: 20 ms", "add", "density", null, "density: 50")]
    [InlineData("x: {pick: [1, 5]}", "add", "x/pick/2", null, "x: {pick: [1, 5, 5]}")]
    [InlineData("x: {pick: [1, 5]}", "remove", "x/pick/0", null, "x: {pick: [5]}")]
    [InlineData("x: 1 # c\n    y: 2", "remove", "x", null, "y: 2")]
    public void Words_forms_and_keys_change(string before, string op, string path, string text, string after) =>
        Assert.Equal(
            $"{Top}{after}\n", Edit($"{Top}{before}\n", new Change(op, PathOf($"streams/0/{path}"), null, text)).Text);

    [Theory]
    [InlineData("", "add", "sources/a b", "a.wav", "sources:\n  a b: a.wav\n")]
    [InlineData(
        "air: on\nstreams:\n- x: 1\n", "add", "room", null, "air: on\nroom: {size: [12, 9, 4]}\nstreams:\n- x: 1\n")]
    [InlineData("air: on\n", "add", "reverb/send", "0.1", "air: on\nreverb: {decay: 1.8, send: 0.1}\n")]
    [InlineData("air: on", "add", "controls/t", null, "air: on\ncontrols:\n  t: 0.5")]
    [InlineData("controls: # c\nair: on", "add", "controls/t", "1", "controls: # c\n  t: 1\nair: on")]
    [InlineData("controls: { t: 0.5 }", "add", "controls/t/midi", "74", "controls: { t: { value: 0.5, midi: 74 } }")]
    [InlineData(
        "sources:\n  a: a,b.wav", "add", "sources/a/loop", "true", "sources:\n  a: {file: 'a,b.wav', loop: true}")]
    [InlineData("air: on\n", "add", "streams/0", null, "air: on\nstreams:\n  - name: stream-1\n    length: 10\n")]
    [InlineData("streams:\n- x: 1\n", "add", "streams/1", null, "streams:\n- x: 1\n- name: stream-2\n  length: 10\n")]
    [InlineData("streams: [{x: 1}]", "add", "streams/1", null, "streams: [{x: 1}, {name: stream-2, length: 10}]")]
    [InlineData(
        "streams:\n  x: 1\n  y: 2\n", "add", "streams/1", "{x: 3}", "streams:\n  - x: 1\n    y: 2\n  - {x: 3}\n")]
    [InlineData("streams:\n- x: 1\n\n- x: 2\n\n- x: 3\n", "remove", "streams/1", null, "streams:\n- x: 1\n\n- x: 3\n")]
    [InlineData("streams:\n- x: 1\n- x: 2\n", "remove", "streams/0", null, "streams:\n- x: 2\n")]
    [InlineData("streams:\n  - x: 1\n    y: 2\n", "remove", "streams/0/x", null, "streams:\n  - y: 2\n")]
    [InlineData("streams:\n  - x: 1\n", "remove", "streams/0/x", null, "streams:\n  - {}\n")]
    [InlineData("# 🎹\nroom: { depth: 1, order: 2 }", "remove", "room/order", null, "# 🎹\nroom: { depth: 1 }")]
    public void Sections_come_and_go(string before, string op, string path, string text, string after) =>
        Assert.Equal(after, Edit(before, new Change(op, PathOf(path), null, text)).Text);

    [Fact]
    public void A_shared_value_changes_where_it_is_written()
    {
        const string Text =
            "x-a: &a {x: 1, gap: 1}\nstreams:\n- {<<: *a, y: &y 2}\n- {<<: *a, y: *y}\n- {<<: *a, x: 5}\n";
        Edited merged = Edit(Text, new Change("number", PathOf("streams/1/x"), 3));
        Assert.Equal(Text.Replace("x: 1", "x: 3"), merged.Text);
        Assert.Equal([new("a", 2)], merged.Shared);

        Edited alias = Edit(Text, new Change("shift", PathOf("streams/1/y"), 1));
        Assert.Equal(Text.Replace("&y 2", "&y 3"), alias.Text);
        Assert.Equal([new("y", 2)], alias.Shared);

        Edited own = Edit(Text, new Change("number", PathOf("streams/2/density"), 9));
        Assert.Equal(Text.Replace("x: 5", "x: 5, gap: null, density: 9"), own.Text);
        Assert.Empty(own.Shared);

        Assert.Contains(
            "&y", Assert.Throws<GrainerException>(() => Edit(Text, new Change("remove", PathOf("streams/0")))).Message);
    }

    private static Edited Edit(string text, Change change) => Rewriter.Edit(ScoreText.Read(text)!, [change]);
}
