namespace Grainer.Studio.Tests;

public sealed class ExportTests : StudioTest
{
    private const string Score =
        "sources: { s: tone.wav }\nstreams:\n  - { length: 2, density: 30, azimuth: { range: [0, 360] } }\n";

    private ILocator Outcome => Page.Locator("#export .outcome");

    [BrowserFact]
    public async Task An_export_has_the_bytes_of_a_render_of_the_unsaved_text()
    {
        await Open(Score);
        string edited = Score.Replace("30", "40");
        Folder.Write("edited.yaml", edited);
        await Paste(edited);
        await Click("Export");
        await EqualsRender("piece.wav", "");
        await Expect(Outcome).ToContainTextAsync("16 channels · peak");

        await Choose(("Format", "binaural"), ("Order", "2"), ("File type", ".flac"), ("Level", "loudness"));
        await EqualsRender("piece.flac", "--format binaural --order 2 --loudness -18");
        await Expect(Outcome).ToContainTextAsync("−18.0 LUFS");
        await IsAccessible();

        await Choose(("Format", "speakers"), ("Layout", "5.1"), ("File type", ".wav"), ("Samples", "16"));
        await Choose(("Level", "peak"));
        byte[] first = File.ReadAllBytes(Folder["piece.wav"]);
        await Click("Render");
        await Click("Keep it");
        await Expect(Outcome).ToContainTextAsync("No file was written");
        Assert.Equal(first, File.ReadAllBytes(Folder["piece.wav"]));
        await EqualsRender("piece.wav", "--layout 5.1 --order 2 --bits 16 --normalize -1", replaces: true);

        await Click("Close");
        await Page.EvaluateAsync("""
            async () => {
              const { ExportForm } = await import("/exporting/form.js");
              const offer = ExportForm.prototype.offer;
              ExportForm.prototype.offer = function (outputs) { offer.call(this, outputs, { from: 0.5, to: 1.25 }); };
            }
            """);
        await Click("Export");
        await Choose(("Format", "fuma"), ("File type", ".amb"), ("Level", ""), ("Span", "loop"));
        await EqualsRender("piece.amb", "--order 2 --bits 16 --from 0.5 --to 1.25");

        await Choose(("File type", ".wav"));
        foreach ((string name, string refusal) in new[] { ("tone", "inputs"), ("inner/piece", "plain name") })
        {
            await Named(AriaRole.Textbox, "File name").FillAsync(name);
            await Click("Render");
            await Expect(Outcome).ToContainTextAsync(refusal);
        }
    }

    [BrowserFact]
    public async Task Cancelling_or_closing_the_page_leaves_no_file()
    {
        string endless = Score.Replace("length: 2, density: 30", "length: 3000, density: 20000");
        await Open(endless + "output: { format: uhj }\n");
        await Click("Export");
        await Click("Render");
        await Page.WaitForFunctionAsync("() => document.querySelector('#export progress').value > 0");
        await Click("Cancel");
        await Expect(Outcome).ToContainTextAsync("Cancelled");
        Assert.Equal(2, await CountFiles());

        await Click("Render");
        await Becomes(3, CountFiles);
        await Page.CloseAsync();
        await Becomes(2, CountFiles);
    }

    private Task<int> CountFiles() => Task.FromResult(Directory.GetFiles(Folder.Root).Length);

    private Task Click(string button) => Named(AriaRole.Button, button).ClickAsync();

    private async Task Choose(params (string List, string Value)[] choices)
    {
        foreach ((string list, string value) in choices)
        {
            await Page.Locator("#export").GetByLabel(list, new() { Exact = true }).SelectOptionAsync(value);
        }
    }

    private async Task EqualsRender(string name, string flags, bool replaces = false)
    {
        await Click("Render");
        await (replaces ? Click("Replace") : Task.CompletedTask);
        new Tool(Folder.Root).Succeeds($"render edited.yaml {flags} -o wanted-{name}");
        await Expect(Outcome).ToContainTextAsync($"Wrote {name}");
        Assert.Equal(File.ReadAllBytes(Folder[$"wanted-{name}"]), File.ReadAllBytes(Folder[name]));
    }
}
