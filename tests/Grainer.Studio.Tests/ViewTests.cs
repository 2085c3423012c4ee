using System.Text.RegularExpressions;

namespace Grainer.Studio.Tests;

/// <summary>The gestures of the room, the timeline and the source view, each by the text that it leaves.</summary>
public sealed class ViewTests : StudioTest
{
    private string text = """
        sources: {tone: tone.wav}
        streams:
          - name: rain
            start: 1 s
            length: 4000 ms # kept
            position: 0.5
            azimuth: 0
            elevation: 0
            distance: 2
          - name: <b>wind</b>
            length: 9.4
            scan: {range: [0.2, 0.4]}
            x: -1
            y: {range: [0.5, 1.5]}

        """.ReplaceLineEndings("\n");

    [BrowserFact]
    public async Task The_room_moves_streams_and_turns_the_head()
    {
        await Open(text);
        await Expect(Page.Locator("#room")).ToContainTextAsync("the whole piece");
        await Named(AriaRole.Button, "From above").ClickAsync();
        await Expect(Named(AriaRole.Button, "From above")).ToHaveAttributeAsync("aria-pressed", "true");

        // The view holds 1.2 times the farthest stream, in 43 % of its height.
        float metre = (await Box(Page.Locator("#room .stage"))).Height * 0.43f / 2.4f;
        ILocator rain = Named(AriaRole.Button, "Move rain"), wind = Named(AriaRole.Button, "Move <b>wind</b>");
        await DragBy(wind, metre / 2, -metre / 2);
        await Leaves(("x: -1", "x: -0.5"), ("[0.5, 1.5]", "[0, 1]"));
        await wind.PressAsync("ArrowUp");
        await Leaves(("x: -0.5", "x: -0.4"));
        await DragBy(rain, -1.5f * metre, 2 * metre);
        await Leaves(("azimuth: 0", "azimuth: 90"), ("distance: 2", "distance: 1.5"));
        await rain.PressAsync("ArrowRight");
        await rain.PressAsync("PageUp");
        await rain.PressAsync("ArrowDown");
        await Leaves(("azimuth: 90", "azimuth: 85"), ("elevation: 0", "elevation: 5"), ("e: 1.5", "e: 1.4"));
        await Page.Keyboard.DownAsync("Shift");
        await DragBy(wind, 0, -metre);
        await Page.Keyboard.UpAsync("Shift");
        await Leaves(("[0, 1]}\n", "[0, 1]}\n    z: 1\n"));

        ILocator head = Named(AriaRole.Slider, "Head");
        await DragBy(head, -60, 0);
        await Expect(head).ToHaveAttributeAsync("aria-valuenow", "90");
        await head.PressAsync("ArrowRight");
        await Expect(head).ToHaveAttributeAsync("aria-valuenow", "85");
        await Named(AriaRole.Button, "Reset head").ClickAsync();
        await Expect(head).ToHaveAttributeAsync("aria-valuenow", "0");
        await Page.Locator("#room .stage").PressAsync("ArrowDown");
        await Expect(Named(AriaRole.Button, "From above")).ToHaveAttributeAsync("aria-pressed", "false");
        Assert.Equal(text, await Text());
    }

    [BrowserFact]
    public async Task The_timeline_seeks_loops_and_moves_streams()
    {
        await Open(text);
        await Expect(Page.Locator("#room")).ToContainTextAsync("the whole piece");
        ILocator ruler = Named(AriaRole.Slider, "Playhead");
        ILocator start = Named(AriaRole.Slider, "Start of rain"), length = Named(AriaRole.Slider, "Length of rain");

        // The piece takes 94 % of the width.
        var scale = await Box(ruler);
        float second = scale.Width / 10;
        await DragBy(start, 2 * second, 0);
        await Leaves(("start: 1 s", "start: 3 s"));
        await Expect(start).ToHaveAttributeAsync("aria-valuenow", "3");
        await DragBy(length, -1.5f * second, 0);
        await Leaves(("4000 ms", "2500 ms"));
        await Expect(length).ToHaveAttributeAsync("aria-valuenow", "2.5");
        await start.PressAsync("Shift+ArrowLeft");
        await length.PressAsync("ArrowRight");
        await Leaves(("start: 3 s", "start: 2.5 s"), ("2500 ms", "2550 ms"));

        await Page.Mouse.ClickAsync(scale.X + (4 * second), scale.Y + 10);
        await Expect(ruler).ToHaveAttributeAsync("aria-valuenow", "4");

        // Both streams start a grain of 50 ms every 25 ms.
        await ruler.PressAsync("Shift+ArrowRight");
        await Expect(ruler).ToHaveAttributeAsync("aria-valuenow", "4.5");
        await Expect(Page.Locator("#room")).ToContainTextAsync(new Regex("[3-6] grains"));
        await Drag(scale.X + (6 * second), scale.Y + 10, scale.X + (2 * second), scale.Y + 10);
        await Expect(Named(AriaRole.Button, "Loop 0:02.0 to 0:06.0 ×")).ToBeVisibleAsync();
        await ruler.PressAsync("Home");
        await ruler.PressAsync("Shift+ArrowRight");
        await ruler.PressAsync("i");
        await Named(AriaRole.Button, "Loop 0:00.5 to 0:06.0 ×").ClickAsync();
        await Expect(Page.GetByTitle("Stop looping this span")).ToBeHiddenAsync();

        await Named(AriaRole.Button, "Solo rain").ClickAsync();
        await Expect(Page.Locator("#room")).ToContainTextAsync("0 grains");
        await Named(AriaRole.Button, "Mute rain").ClickAsync();
        await Expect(Named(AriaRole.Button, "Mute rain")).ToHaveAttributeAsync("aria-pressed", "true");

        float before = (await Box(start)).Width;
        await Named(AriaRole.Button, "Zoom into the timeline").ClickAsync();
        await Becomes(Math.Round(2 * before), async () => Math.Round((await Box(start)).Width));
        await Named(AriaRole.Slider, "Scroll the timeline").PressAsync("End");
        await Page.Mouse.ClickAsync(scale.X + (4 * second), scale.Y + 10);
        await Expect(ruler).ToHaveAttributeAsync("aria-valuenow", "7");
        Assert.Equal(text, await Text());
        await IsAccessible();
    }

    [BrowserFact]
    public async Task The_source_view_moves_the_read_point_its_range_and_the_match()
    {
        await Open(text);
        ILocator point = Named(AriaRole.Slider, "Read point"), end = Named(AriaRole.Slider, "End of the read range");
        await Expect(point).ToHaveAttributeAsync("aria-valuetext", "0.5 s");
        var track = await Box(Page.Locator("#source .track"));
        await DragBy(point, track.Width / 3, 0);
        await Leaves(("position: 0.5", "position: 1.5"));
        await Expect(point).ToHaveAttributeAsync("aria-valuetext", "1.5 s");
        await DragBy(end, track.Width / 6, 0);
        await Leaves(("position: 1.5", "position: {range: [1.5, 2]}"));
        await Expect(end).ToHaveAttributeAsync("aria-valuetext", "2 s");
        await point.PressAsync("ArrowLeft");
        await Leaves(("[1.5, 2]", "[1.45, 1.95]"));

        await Page.Locator("#timeline").GetByText("<b>wind</b>").ClickAsync();
        await Expect(point).ToHaveAttributeAsync("aria-valuetext", "scan 0.3");
        await DragBy(Named(AriaRole.Slider, "Start of the read range"), -track.Width / 10, 0);
        await Leaves(("[0.2, 0.4]", "[0.1, 0.4]"));
        await Expect(point).ToHaveAttributeAsync("aria-valuetext", "scan 0.25");
        await Drag(track.X + (0.9f * track.Width), track.Y + 9, track.X + (0.6f * track.Width), track.Y + 9);
        await Leaves(("[0.1, 0.4]", "[0.6, 0.9]"));

        // Noisiness runs from −0.04 to 1.04, and the tone's measured pitch lies in the middle of the other axis.
        await Named(AriaRole.Button, "Dots").ClickAsync();
        await Named(AriaRole.Combobox, "Descriptor across").SelectOptionAsync("noisiness");
        await Named(AriaRole.Combobox, "Descriptor upwards").SelectOptionAsync("fundamental");
        ILocator target = Page.Locator("#source .target");
        await Expect(target).ToHaveAccessibleNameAsync("Match: noisiness free, fundamental free. Arrow keys move it");
        await DragBy(target, (await Box(Page.Locator("#source .field"))).Width * 0.25f / 1.08f, 0);
        await Expect(target).ToHaveAccessibleNameAsync(new Regex("noisiness 0.75, fundamental (399|400|401) Hz"));
        string hz = Regex.Match(await target.GetAttributeAsync("aria-label"), @"\d{3}").Value;
        await Leaves(("1.5]}\n", $"1.5]}}\n    match: {{noisiness: 0.75, fundamental: {hz}}}\n"));
        await target.PressAsync("ArrowLeft");
        await Leaves(("0.75", "0.71"));
        await IsAccessible();
    }

    private static async Task<LocatorBoundingBoxResult> Box(ILocator part)
    {
        // A trial waits until it stands still.
        await part.HoverAsync(new() { Trial = true });
        return await part.BoundingBoxAsync();
    }

    private async Task DragBy(ILocator handle, float right, float down)
    {
        var box = await Box(handle);
        (float x, float y) = (box.X + (box.Width / 2), box.Y + (box.Height / 2));
        await Drag(x, y, x + right, y + down);
    }

    private Task Leaves(params (string Old, string New)[] changes) =>
        TextBecomes(text = changes.Aggregate(text, (all, change) => all.Replace(change.Old, change.New)));
}
