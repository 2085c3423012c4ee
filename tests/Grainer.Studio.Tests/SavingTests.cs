using System.Text;

namespace Grainer.Studio.Tests;

public sealed class SavingTests : StudioTest
{
    private const string Score = "# Étude\nsources: { s: tone.wav }\nstreams:\n  - { length: 2 }\n";

    private static string Lasting(int seconds) => Score.Replace("2", $"{seconds}");

    [BrowserFact]
    public async Task Saving_keeps_the_encoding_the_line_endings_the_permissions_and_the_link()
    {
        await Open(Score);
        (Encoding Encoding, string Start, string Ending)[] forms =
        [
            (Encoding.UTF8, "", "\r\n"), (Encoding.UTF8, "\uFEFF", "\n"), (Encoding.Unicode, "\uFEFF", "\r\n"),
            (Encoding.BigEndianUnicode, "", "\r"), (Encoding.Latin1, "", "\r\n"),
        ];
        foreach ((int i, (Encoding encoding, string start, string ending)) in forms.Index())
        {
            File.WriteAllBytes(Folder["piece.yaml"], encoding.GetBytes(start + Lasting(10 + i).Replace("\n", ending)));
            await TextBecomes(Lasting(10 + i));
            await Paste(Lasting(3) + "# ü\n");
            await Expect(Page).ToHaveTitleAsync("● piece.yaml – Grainer");
            await Page.Keyboard.PressAsync("Control+s");
            await Expect(Page).ToHaveTitleAsync("piece.yaml – Grainer");
            Assert.Equal(encoding.GetBytes(start + (Lasting(3) + "# ü\n").Replace("\n", ending)), Bytes());
        }

        // Windows-1252 has the euro at 0x80, and no arrow.
        await Paste("# €\n");
        await Save();
        Assert.Equal([.. "# "u8, 0x80, .. "\r\n"u8], Bytes());
        await Paste("# →\n");
        await Click("Save");
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("has no “→”");
        await Click("Cancel");
        Assert.Equal(5, Bytes().Length);
        await Click("Save");
        await Click("Save as UTF-8");
        await Expect(Named(AriaRole.Img, "Unsaved")).ToBeHiddenAsync();
        Assert.Equal("# →\r\n"u8.ToArray(), Bytes());

        Folder.Write("piece.yaml", "a: 1\r\nb: 2\nc: 3\r\nd: 4\ne: 5\r\nf: 6");
        await TextBecomes("a: 1\nb: 2\nc: 3\nd: 4\ne: 5\nf: 6");
        await Paste("new: 0\na: 1\nb: 7\nd: 4\ne: 5\nf: 6\n");
        await Save();
        Assert.Equal("new: 0\r\na: 1\r\nb: 7\nd: 4\ne: 5\r\nf: 6\r\n"u8.ToArray(), Bytes());

        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
            File.SetUnixFileMode(Folder.Write("real.txt", Score), Mode);
            File.Delete(Folder["piece.yaml"]);
            File.CreateSymbolicLink(Folder["piece.yaml"], "real.txt");
            await TextBecomes(Score);
            await Paste(Lasting(4));
            await Save();
            Assert.Equal(Lasting(4), File.ReadAllText(Folder["real.txt"]));
            Assert.Equal("real.txt", new FileInfo(Folder["piece.yaml"]).LinkTarget);
            Assert.Equal(Mode, File.GetUnixFileMode(Folder["real.txt"]));
        }
    }

    [BrowserFact]
    public async Task The_composer_chooses_when_the_disk_or_another_tab_has_changed_too()
    {
        await Open(Score);
        await Paste(Lasting(3));
        Folder.Write("piece.yaml", Lasting(4));
        await Click("Take the file's text");
        await TextBecomes(Lasting(4));

        await Paste(Lasting(5));
        Folder.Write("piece.yaml", Lasting(6));
        await Expect(Named(AriaRole.Button, "Keep my text")).ToBeVisibleAsync();
        await IsAccessible();
        await Click("Keep my text");
        await Save();
        Assert.Equal(Lasting(5), OnDisk());

        File.Delete(Folder["piece.yaml"]);
        await Click("Save it again");
        await Expect(Named(AriaRole.Img, "Unsaved")).ToBeHiddenAsync();
        Assert.Equal(Lasting(5), OnDisk());

        IPage second = await NewTab();
        await TextBecomes(Lasting(5), second);
        await Paste(Lasting(7), second);
        await Paste(Lasting(8));
        await Save();
        await Click("Save", second);
        await Click("Cancel", second);
        Assert.Equal(Lasting(8), OnDisk());
        await Click("Save", second);
        await Click("Overwrite", second);
        await TextBecomes(Lasting(7));
        Assert.Equal(Lasting(7), OnDisk());
    }

    [BrowserFact]
    public async Task Unsaved_text_outlasts_a_reload_and_the_server()
    {
        ExpectsFailedRequests = true;
        await Open(Score);
        await Paste(Lasting(3));
        await Page.ReloadAsync();
        await TextBecomes(Lasting(3));
        await Expect(Named(AriaRole.Img, "Unsaved")).ToBeVisibleAsync();

        await Paste(Lasting(4));
        await Becomes(true, () => Task.FromResult(
            Directory.GetFiles(Cache["unsaved"], "*.txt") is [var copy]
            && File.ReadAllText(copy).Contains(Lasting(4))));
        StopServer();
        await Expect(Page.Locator(".banner")).ToContainTextAsync("The studio's server has stopped.");
        await Paste(Lasting(5));
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Click("Download the text"));
        Assert.Equal("piece.yaml", download.SuggestedFilename);
        Assert.Equal(Lasting(5), File.ReadAllText(await download.PathAsync()));
        Assert.Equal(Score, OnDisk());

        StartServer();
        IPage next = await NewTab();
        await Click("Restore them", next);
        await TextBecomes(Lasting(4), next);
        await Save(next);
        Assert.Equal(Lasting(4), OnDisk());
        await Becomes(0, () => Task.FromResult(Directory.GetFiles(Cache["unsaved"]).Length));
    }

    [BrowserFact]
    public async Task The_score_is_read_again_when_a_file_that_it_names_arrives_or_changes()
    {
        await Open(Score.Replace("tone", "late"), initScript: """
            globalThis.WebSocket = class extends WebSocket {
              constructor(address) {
                super(address);
                this.addEventListener("message", ({ data }) => {
                  if (data.includes('"reading"')) globalThis.reading = data;
                });
              }
            };
            """);
        await Reads("there is no file");
        File.Copy(Folder["tone.wav"], Folder["late.wav"]);
        await Reads("\"problems\":[]");
        Folder.Write("late.wav", "");
        await Reads("late.wav is empty");

        async Task Reads(string words) =>
            await Page.WaitForFunctionAsync("words => globalThis.reading?.includes(words)", words);
    }

    private byte[] Bytes() => File.ReadAllBytes(Folder["piece.yaml"]);

    private string OnDisk() => File.ReadAllText(Folder["piece.yaml"]);

    private Task Click(string button, IPage tab = null) => Named(AriaRole.Button, button, tab).ClickAsync();

    private async Task Save(IPage tab = null)
    {
        await Click("Save", tab);
        await Expect(Named(AriaRole.Img, "Unsaved", tab)).ToBeHiddenAsync();
    }
}
