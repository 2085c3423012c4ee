namespace Grainer.Studio.Tests.Support;

/// <summary>Follows the exact text that one gesture after another must leave.</summary>
public abstract class GestureTest : StudioTest
{
    private readonly Stack<string> texts = [];

    protected string Expected => texts.Peek();

    protected Task Begin(string score, string initScript = null)
    {
        texts.Push(score.ReplaceLineEndings("\n"));
        return Open(Expected, initScript: initScript);
    }

    /// <summary>Waits until the text differs from the last by just this.</summary>
    protected Task Leaves(string before, string after)
    {
        Assert.Equal(2, Expected.Split(before).Length);
        texts.Push(Expected.Replace(before, after));
        return TextBecomes(Expected);
    }

    /// <summary>One step back must give the text before the last gesture.</summary>
    protected async Task Undo()
    {
        await Page.Keyboard.PressAsync("ControlOrMeta+z");
        texts.Pop();
        await TextBecomes(Expected);
    }

    protected ILocator Slider(string name) => Named(AriaRole.Slider, name);

    protected Task Press(string button) => Page.Locator("#side, dialog")
        .GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    protected async Task Type(string field, string text)
    {
        await Named(AriaRole.Textbox, field).FillAsync(text);
        await Page.Keyboard.PressAsync("Enter");
    }

    protected async Task Choose(string opener, string option)
    {
        await Press(opener);
        await Page.Keyboard.InsertTextAsync(option);
        await Page.Keyboard.PressAsync("Enter");
    }

    protected async Task DragBy(ILocator handle, float right, float down)
    {
        await handle.HoverAsync();
        LocatorBoundingBoxResult box = await handle.BoundingBoxAsync();
        (float x, float y) = (box.X + (box.Width / 2), box.Y + (box.Height / 2));
        await Drag(x, y, x + right, y + down);
    }
}
