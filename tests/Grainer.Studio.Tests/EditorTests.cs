namespace Grainer.Studio.Tests;

public sealed class EditorTests : StudioTest
{
    private const string Score = """
        sources: {tone: tone.wav}
        streams:
          - name: rain
            length: 4
            duration: 30 ms # short
          - name: hail
            length: 4
            azimuth: 120

        """;

    private const string Editor = "monaco.editor.getEditors()[0]";

    [BrowserFact]
    public async Task Numbers_are_dragged_and_stepped_and_undone()
    {
        await Open(Score);
        (float x, float y) = await Grip("30 ms", "30");
        await Drag(x, y, x + 42, y);
        await TextBecomes(Score.Replace("30 ms", "40 ms"));
        Assert.Equal("", await Selection());
        await Page.Keyboard.PressAsync("Control+z");
        await TextBecomes(Score);

        (x, y) = await Grip("20\n", "120");
        await Page.Mouse.ClickAsync(x, y);
        await Expect(Page.Locator("#timeline [aria-current=true]")).ToHaveTextAsync("hail");
        await Page.Keyboard.PressAsync("Alt+ArrowUp");
        await TextBecomes(Score.Replace("120", "121"));
        await Page.Keyboard.PressAsync("Alt+Shift+ArrowDown");
        await TextBecomes(Score.Replace("120", "111"));

        (x, y) = await Over("duration");
        await Drag(x, y, (await Over(" # short")).X, y);
        await Becomes("duration: 30 ms", Selection);
        (x, y) = await Grip("30 ms", "30");
        await Drag(x, y, x, y - 57);
        await Becomes("\n  - name: rain\n    length: 4\n    duration: ", Selection);
        Assert.Equal(Score.Replace("120", "111"), await Text());
    }

    [BrowserFact]
    public async Task Broken_text_is_marked_listed_explained_and_completed()
    {
        await Open(Score);
        await Paste(Score.Replace("30 ms", "{range: [3, 90 ms]}"));
        await Expect(Page.Locator(".problems p")).ToHaveTextAsync("1 warning.");
        await Paste(Score.Replace("azimuth", "azimuht"));
        await Expect(Page.Locator(".problems p")).ToHaveTextAsync("1 mistake. The last good score plays on.");
        await Expect(Page.Locator(".squiggly-error")).ToHaveCountAsync(1);
        await IsAccessible();
        await Named(AriaRole.List, "Problems").GetByRole(AriaRole.Button).ClickAsync();
        Assert.Equal("azimuht", await Selection());

        await Complete("elev", "elevation");
        await TextBecomes(Score.Replace("azimuth", "elevation"));
        await Page.Keyboard.PressAsync("End");
        await Page.Keyboard.PressAsync("Enter");
        await Complete("sour", "source");
        await Complete("", "tone");
        await Page.Keyboard.PressAsync("Enter");
        await Complete("gain: ran", "range");
        await Page.Keyboard.TypeAsync("0");
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.TypeAsync("1");
        await TextBecomes(Score.Replace("azimuth: 120", "elevation: 120\n    source: tone\n    gain: {range: [0, 1]}"));
        await Expect(Named(AriaRole.List, "Problems").GetByRole(AriaRole.Button)).ToHaveCountAsync(0);

        (float x, float y) = await Over("uration");
        await Page.Mouse.MoveAsync(x, y, new() { Steps = 2 });
        ILocator help = Page.Locator(".monaco-hover:visible");
        await Expect(help).ToContainTextAsync("The length of a grain in seconds.");
        await Expect(help).ToContainTextAsync("Default: 0.05");
    }

    /// <summary>
    /// Rests on a number until it is underlined, as Monaco ignores a press on a line that it redraws.
    /// </summary>
    private async Task<(float X, float Y)> Grip(string words, string number)
    {
        (float x, float y) = await Over(words);
        await Page.Mouse.MoveAsync(x, y);
        await Expect(Page.Locator(".draggable").First).ToContainTextAsync(number);
        return (x, y);
    }

    private async Task Complete(string typed, string offered)
    {
        await Page.Keyboard.TypeAsync(typed);
        await Expect(Page.Locator(".suggest-widget.visible .focused .label-name")).ToHaveTextAsync(offered);
        await Page.Keyboard.PressAsync("Tab");
    }

    private Task<string> Selection() =>
        Page.EvaluateAsync<string>($"() => {Editor}.getModel().getValueInRange({Editor}.getSelection())");

    /// <summary>A point just inside the first character of some words.</summary>
    private async Task<(float X, float Y)> Over(string words)
    {
        float[] point = await Page.EvaluateAsync<float[]>(
            $$"""
            words => {
              const editor = {{Editor}}, model = editor.getModel(), box = editor.getDomNode().getBoundingClientRect();
              const at = editor.getScrolledVisiblePosition(model.getPositionAt(model.getValue().indexOf(words)));
              return [box.left + at.left + 2, box.top + at.top + at.height / 2];
            }
            """, words);
        return (point[0], point[1]);
    }
}
