namespace Grainer.Studio.Tests;

public sealed class TutorialTests : GestureTest
{
    [BrowserFact]
    public async Task The_path_through_the_studio_works_step_by_step()
    {
        File.Copy(Repository.PathOf("soundfiles/phrase.wav"), Folder["voice.wav"]);
        StartServer("voice.wav");
        string text = await Text(await NewTab());

        await Named(AriaRole.Button, "Play").ClickAsync();
        await Named(AriaRole.Button, "Loop").ClickAsync();
        await Expect(Named(AriaRole.Timer, "Time")).Not.ToContainTextAsync("0:00.");

        await Slider("unrest").PressAsync("End");
        await TextBecomes(text = text.Replace("unrest: 0.25", "unrest: 1"));

        await Page.Locator("#timeline").GetByLabel("Solo stretch").ClickAsync();
        await Choose("Add a key", "transpose");
        await Type("transpose, typed", "-12");
        await TextBecomes(
            text = text.Replace("distance: 2\n\n  # Short", "distance: 2\n    transpose: -12\n\n  # Short"));

        await DragBy(Named(AriaRole.Button, "Move stretch"), 40, -40);
        await Becomes(false, async () => await Text() == text);
        await Page.Keyboard.PressAsync("ControlOrMeta+z");
        await TextBecomes(text);

        await Paste(text.Replace("density: 50", "densty: 50"));
        await Expect(Page.GetByText("did you mean 'density'")).ToBeVisibleAsync();
        await Expect(Named(AriaRole.Button, "Stop")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("ControlOrMeta+z");
        await TextBecomes(text);

        await Named(AriaRole.Button, "Save").ClickAsync();
        await Becomes(text, () => File.ReadAllTextAsync(Folder["voice.yaml"]));
        await Named(AriaRole.Button, "Export").ClickAsync();
        await Page.Locator("dialog button.primary").ClickAsync();
        await Becomes(3, () => Task.FromResult(Directory.GetFiles(Folder.Root, "*.wav").Length));
    }
}
