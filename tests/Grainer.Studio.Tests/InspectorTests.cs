namespace Grainer.Studio.Tests;

public sealed class InspectorTests : GestureTest
{
    [BrowserFact]
    public async Task EachControlRewritesOnlyItsOwnCharacters()
    {
        await Begin("""
            sources: { tone: tone.wav }
            streams:
              - name: rain
                length: 10
                timing: regular
                probability: 0.5   # half
                duration: { range: [30 ms, 120 ms] }
                scan: { line: [0.2, 0.8] }
                gain: { points: [[0, 0.5], [4 s, 1], [10, 0.5]] }
                azimuth: { curve: sine, scale: 40 }

            """);
        await Expect(Named(AriaRole.Img, "azimuth, between -40 and 40")).ToBeVisibleAsync();

        // A drag of many moves is one step, and the slider under the hand is the same element all along.
        IElementHandle slider = await Slider("probability").ElementHandleAsync();
        LocatorBoundingBoxResult box = await Slider("probability").BoundingBoxAsync();
        await Drag(box.X + (box.Width / 2), box.Y + 12, box.X + box.Width + 20, box.Y + 12);
        await Leaves("0.5   #", "1   #");
        Assert.True(await slider.EvaluateAsync<bool>("slider => slider === document.activeElement"));
        await Undo();
        await Expect(Slider("probability")).ToHaveAttributeAsync("aria-valuetext", "0.5");
        await Slider("probability").PressAsync("ArrowLeft");
        await Leaves("0.5   #", "0.49   #");

        await Type("duration second end, typed", "0.2 s");
        await Leaves("120 ms", "0.2 s");
        await Slider("duration first end").PressAsync("Home");
        await Leaves("30 ms", "1 ms");
        await Named(AriaRole.Combobox, "timing").SelectOptionAsync("poisson");
        await Leaves("regular", "poisson");

        await Slider("scan point 1").PressAsync("Enter");
        await Leaves("[0.2, 0.8]", "[0.2, 0.5, 0.8]");
        await DragBy(Slider("scan point 3"), 0, -100);
        await Leaves("0.5, 0.8]", "0.5, 1]");
        await Slider("scan point 2").DblClickAsync();
        await Leaves("0.5, 1]", "1]");
        await Slider("gain point 2").PressAsync("ArrowRight");
        await Leaves("4 s", "4.1 s");
        await DragBy(Slider("gain point 2"), -400, 0);
        await Leaves("4.1 s", "0 s");
        await Slider("gain point 2").PressAsync("Delete");
        await Leaves("[0 s, 1], ", "");

        await Page.Locator("#inspector .points").Last.DblClickAsync(new() { Position = new() { X = 0, Y = 0 } });
        await Leaves("[0, 0.5], ", "[0, 0.5], [0, 2], ");

        await Choose("Change probability", "spread");
        await Leaves("0.49 ", "{ value: 0.49, spread: 0 } ");
        await Choose("Change probability", "Remove");
        await Leaves("    probability: { value: 0.49, spread: 0 }   # half\n", "");
        await Choose("Change scan", "range");
        await Leaves("line: [0.2, 1]", "range: [0.2, 1]");
        await Choose("Change scan", "Type it as text");
        await Type("scan", "{ pick: [0, 1] }");
        await Leaves("range: [0.2, 1]", "pick: [0, 1]");
        await Choose("Add a key", "elevation");
        await Leaves("40 }\n", "40 }\n    elevation: 0\n");
        await Expect(Slider("elevation")).ToBeFocusedAsync();

        await Paste(Expected + "  - [");
        await Expect(Page.Locator("#inspector .body[inert] .row").First).ToBeVisibleAsync();
        await Paste(Expected);
        await Expect(Page.Locator("#inspector [inert]")).ToHaveCountAsync(0);
        await IsAccessible();
    }

    [BrowserFact]
    public async Task StreamsAndSectionsComeAndGo_AndAnAnchorAsksFirst()
    {
        await Begin("""
            seed: 3
            sources: { tone: tone.wav }
            streams:
              - { name: a, length: 2, probability: &p 0.5 }
              - { name: "<b id=markup>x</b>", length: 2, probability: *p }
              - { name: c, length: 3 }

            """);
        await Choose("Stream: a", "<b id=markup>x</b>");
        await Expect(Named(AriaRole.Textbox, "name")).ToHaveValueAsync("<b id=markup>x</b>");
        await Expect(Page.Locator("#markup")).ToHaveCountAsync(0);
        await Expect(Named(AriaRole.Img, "Shared through &p")).ToBeVisibleAsync();
        await Slider("probability").PressAsync("End");
        await Press("Leave it");
        await Expect(Slider("probability")).ToHaveValueAsync("50");
        await TextBecomes(Expected);
        await Slider("probability").PressAsync("End");
        await Press("Change them all");
        await Leaves("&p 0.5", "&p 1");

        await Choose("Stream: <b id=markup>x</b>", "c");
        await Expect(Named(AriaRole.Textbox, "name")).ToHaveValueAsync("c");
        await Press("Solo this stream");
        await Expect(Named(AriaRole.Button, "Solo this stream")).ToHaveAttributeAsync("aria-pressed", "true");
        await Press("Duplicate this stream");
        await Leaves("3 }\n", "3 }\n  - { name: c-2, length: 3 }\n");
        await Expect(Named(AriaRole.Textbox, "name")).ToHaveValueAsync("c-2");
        await Press("Remove this stream");
        await Leaves("  - { name: c-2, length: 3 }\n", "");
        await Expect(Named(AriaRole.Textbox, "name")).ToHaveValueAsync("c");
        await Press("Add a stream");
        await Leaves("3 }\n", "3 }\n  - { name: stream-4, length: 10, source: tone }\n");
        await Undo();

        await Press("Reverb");
        await Press("Add a reverb");
        await Leaves("streams:", "reverb: { decay: 1.8 }\nstreams:");
        await Press("Remove the reverb");
        await Leaves("reverb: { decay: 1.8 }\n", "");
        await Press("Piece");
        await Type("seed, typed", "7");
        await Leaves("seed: 3", "seed: 7");
        await Press("Add a key");
        await IsAccessible();
    }
}
