using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Grainer.Studio.Tests;

public sealed class OpeningTests : StudioTest
{
    private const string Score = "sources:\n  s: tone.wav\nstreams:\n  - { length: 2 }\n  - { source: s, length: 1 }\n";

    private string[] Files =>
        [.. Directory.GetFiles(Folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    [Fact]
    public void The_argument_is_a_text_or_a_sound_that_starts_a_score_as_new_does()
    {
        var tool = new Tool(Folder.Root);
        Assert.Contains("missing.yaml: there is no such file", tool.Refuses("studio missing.yaml --no-open"));
        File.WriteAllBytes(Folder["picture.png"], [0x89, .. "PNG\r\n"u8, 0, 0, 0, 13, .. "IHDR and so on"u8]);
        Assert.Contains("picture.png is not a text file", tool.Refuses("studio picture.png --no-open"));

        Folder.Write("tone.yaml", "mine");
        StartServer("tone.wav");
        tool.Succeeds("new other.yaml --source tone.wav");
        Assert.Equal("mine", File.ReadAllText(Folder["tone.yaml"]));
        Assert.Equal(File.ReadAllText(Folder["other.yaml"]), File.ReadAllText(Folder["tone-2.yaml"]));
    }

    [BrowserFact]
    public async Task The_start_page_starts_a_score_around_a_sound_and_opens_the_folders_own()
    {
        StartServer("");
        await NewTab();
        await Expect(Page.GetByText("No scores here yet")).ToBeVisibleAsync();
        await IsAccessible();
        await Drop("my rain.wav", File.ReadAllBytes(Folder["tone.wav"]));
        await Expect(Page).ToHaveTitleAsync("my rain.yaml – Grainer");
        Assert.Contains("sound: 'my rain.wav'", await Text());
        Assert.Equal(["grainer.schema.json", "my rain.wav", "my rain.yaml", "tone.wav"], Files);

        Folder.Write("a & b.yaml", "streams: [");
        await Named(AriaRole.Button, "Open another score").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Link)).ToHaveCountAsync(2);
        await IsAccessible();
        await Named(AriaRole.Link, "a & b.yaml").ClickAsync();
        await Expect(Page).ToHaveTitleAsync("a & b.yaml – Grainer");
        await Page.ReloadAsync();
        await TextBecomes("streams: [");

        Folder.Write("inner/other.yaml", Score);
        await Page.GotoAsync($"{Address}&score=inner/other.yaml");
        await Expect(Page.GetByText("There is no score inner/other.yaml in this folder")).ToBeVisibleAsync();
        await Expect(Named(AriaRole.Link, "my rain.yaml")).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task A_dropped_sound_becomes_a_source_over_no_other_file()
    {
        await Open(Score);
        byte[] tone = File.ReadAllBytes(Folder["tone.wav"]), other = [.. tone[..^4], 0, 0, 0, 0];
        await Drop("tone.wav", tone);
        await Expect(Page.GetByText("The score has tone.wav already")).ToBeVisibleAsync();

        await Drop("tone.wav", other);
        string two = Score.Replace("wav\n", "wav\n  tone-2: tone-2.wav\n").Replace("length: 2", "length: 2, source: s");
        await TextBecomes(two);
        Assert.Equal(tone, File.ReadAllBytes(Folder["tone.wav"]));
        Assert.Equal(other, File.ReadAllBytes(Folder["tone-2.wav"]));

        IFileChooser picker = await Page.RunAndWaitForFileChooserAsync(
            () => Named(AriaRole.Button, "Add a sound").ClickAsync());
        await picker.SetFilesAsync(new FilePayload { Name = "01.wav", MimeType = "audio/wav", Buffer = tone });
        await TextBecomes(two.Replace("2.wav\n", "2.wav\n  sound-01: 01.wav\n"));
    }

    [BrowserFact]
    public async Task An_upload_that_is_refused_or_breaks_off_leaves_nothing()
    {
        ExpectsFailedRequests = true;
        await Open(Score);
        IRequest sent = await Page.RunAndWaitForRequestAsync(
            () => Drop("notes.txt", "words"u8.ToArray()), "**/upload?*");
        await Expect(Page.GetByText("notes.txt is not a sound")).ToBeVisibleAsync();
        await Drop("empty.wav", []);
        await Expect(Page.GetByText("Not copied: empty.wav is empty")).ToBeVisibleAsync();

        var studio = new Uri(Address);
        string target = $"{new Uri(sent.Url).PathAndQuery.Replace("notes.txt", "long.wav")}&{studio.Query[1..]}";
        using (TcpClient huge = await Begin((2L << 30) + 1))
        {
            using var answer = new StreamReader(huge.GetStream());
            Assert.StartsWith("HTTP/1.1 413", await answer.ReadLineAsync());
        }

        await Becomes(2, () => Task.FromResult(Files.Length));
        using (await Begin(2L << 30))
        {
            await Becomes(3, () => Task.FromResult(Files.Length));
        }

        await Becomes("piece.yaml tone.wav", () => Task.FromResult(string.Join(' ', Files)));
        await Paste("# still here");
        await Named(AriaRole.Button, "Save").ClickAsync();
        await Becomes("# still here", () => File.ReadAllTextAsync(Folder["piece.yaml"]));

        async Task<TcpClient> Begin(long length)
        {
            var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, studio.Port);
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
                $"POST {target} HTTP/1.1\r\nHost: {studio.Authority}\r\nContent-Length: {length}\r\n\r\nRIFF"));
            return client;
        }
    }

    private async Task Drop(string name, byte[] content) => await Page.EvaluateAsync(
        """
        ([name, content]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(atob(content), letter => letter.charCodeAt(0))], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """, new[] { name, Convert.ToBase64String(content) });
}
