using System.Collections.Concurrent;
using System.Diagnostics;
using Deque.AxeCore.Playwright;

namespace Grainer.Studio.Tests.Support;

/// <summary>
/// A folder with tone.wav, three seconds of 400 Hz, and a studio in it. A page that logs an error fails.
/// </summary>
public abstract class StudioTest : IAsyncLifetime
{
    private const int Patience = 60_000;

    private readonly ConcurrentQueue<string> errors = [];
    private Process server;
    private IBrowser ownBrowser;
    private IBrowserContext context;

    protected TempFolder Folder { get; } = new();

    /// <summary>The studio's, where it keeps unsaved text.</summary>
    protected TempFolder Cache { get; } = new();

    /// <summary>Set it before the studio starts, to hear the page or the device.</summary>
    protected PulseServer Pulse { get; set; }

    /// <summary>With its token.</summary>
    protected string Address { get; private set; }

    /// <summary>The first tab.</summary>
    protected IPage Page { get; private set; }

    protected long ServerBytes => Process.GetProcessById(server.Id).WorkingSet64;

    /// <summary>Whether the test causes failed requests, which a browser logs.</summary>
    protected bool ExpectsFailedRequests { get; set; }

    public Task InitializeAsync()
    {
        SetDefaultExpectTimeout(Patience);
        float[] tone = [.. Enumerable.Range(0, 144_000).Select(n => (float)(0.5 * Math.Sin(Math.Tau * n / 120)))];
        Folder.Write("tone.wav", 48_000, tone);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        string[] logged = [.. errors];
        await (context?.CloseAsync() ?? Task.CompletedTask);
        await (ownBrowser?.CloseAsync() ?? Task.CompletedTask);
        StopServer();
        Pulse?.Dispose();
        Folder.Dispose();
        Cache.Dispose();
        Assert.Empty(logged);
    }

    /// <summary>Waits until something that is read again and again is as expected.</summary>
    protected static async Task Becomes<T>(T expected, Func<Task<T>> read)
    {
        var waited = Stopwatch.StartNew();
        while (!Equals(expected, await read()) && waited.ElapsedMilliseconds < Patience)
        {
            await Task.Delay(25);
        }

        Assert.Equal(expected, await read());
    }

    protected void StartServer(string arguments = "piece.yaml")
    {
        var tool = new Tool(Folder.Root) { Variables = { ["GRAINER_CACHE"] = Cache.Root } };
        Pulse?.Variables.ToList().ForEach(variable => tool.Variables[variable.Key] = variable.Value);
        server = tool.Start($"studio {arguments} --no-open");
        Address = server.StandardOutput.ReadLine() ?? throw new IOException(server.StandardError.ReadToEnd());
        server.BeginErrorReadLine();
    }

    protected void StopServer()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        server = null;
    }

    /// <summary>Writes piece.yaml, and opens it in a tab of 1280 × 720.</summary>
    protected async Task Open(string score, string flags = "", string initScript = null)
    {
        Folder.Write("piece.yaml", score);
        StartServer($"piece.yaml {flags}");
        await Text(await NewTab(initScript));
    }

    protected async Task<IPage> NewTab(string initScript = null)
    {
        IBrowser browser = Pulse is null ? await Chromium.Shared : ownBrowser ??= await Chromium.Launch(Pulse);
        context ??= await browser.NewContextAsync();
        IPage tab = await context.NewPageAsync();
        tab.SetDefaultTimeout(Patience);
        tab.PageError += (_, error) => errors.Enqueue(error);
        tab.Console += (_, message) =>
        {
            bool isRequest = message.Text.Contains("Failed to load") || message.Text.Contains("WebSocket");
            if (message.Type == "error" && !(isRequest && ExpectsFailedRequests))
            {
                errors.Enqueue(message.Text);
            }
        };
        await tab.AddInitScriptAsync(initScript ?? ";");
        await tab.GotoAsync(Address);
        Page ??= tab;
        return tab;
    }

    /// <summary>What the editor holds, once it holds something.</summary>
    protected async Task<string> Text(IPage tab = null) => await (await (tab ?? Page).WaitForFunctionAsync(
        "() => globalThis.monaco?.editor.getModels()[0]?.getValue()")).JsonValueAsync<string>();

    protected Task TextBecomes(string expected, IPage tab = null) => Becomes(expected, () => Text(tab));

    /// <summary>Changes the whole text, as pasting over it would.</summary>
    protected Task Paste(string text, IPage tab = null) => (tab ?? Page).EvaluateAsync(
        """
        text => {
          const model = monaco.editor.getModels()[0];
          model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
        }
        """, text);

    protected ILocator Named(AriaRole role, string name, IPage tab = null) =>
        (tab ?? Page).GetByRole(role, new() { Name = name, Exact = true });

    protected async Task Drag(float x, float y, float toX, float toY)
    {
        await Page.Mouse.MoveAsync(x, y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(toX, toY, new() { Steps = 4 });
        await Page.Mouse.UpAsync();
    }

    protected async Task IsAccessible()
    {
        foreach (ColorScheme scheme in (ColorScheme[])[ColorScheme.Dark, ColorScheme.Light])
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await Page.EvaluateAsync("() => new Promise(done => requestAnimationFrame(() => setTimeout(done, 100)))");
            Assert.Empty((await Page.RunAxe()).Violations
                .SelectMany(rule => rule.Nodes.Select(node => $"{rule.Id}: {node.Html}")).ToArray());
        }
    }
}
