using System.Diagnostics;
using System.Text.Json;
using Grainer.Studio.Tests.Support;
using Grainer.Tests.Support;
using Microsoft.Playwright;

namespace Grainer.Studio.Benchmarks;

/// <summary>The studio's speed, measured in Chromium and heard through a private PulseAudio server.</summary>
internal sealed class Measures : StudioTest
{
    private const string Head = "sources: { tone: tone.wav }\ncontrols: { hand: 0 }\n";

    private const string Room = Head + """
        level: -20
        room: { size: [14, 12, 6] }
        reverb: { decay: 2 }
        streams:
          - length: 900
            density: 5000
            duration: { range: [0.02, 0.08] }
            position: { range: [0, 2.5] }
            transpose: { follow: hand, to: [-12, 12], spread: 1 }
            scatter: 180
            distance: { range: [1, 2.8] }
        """;

    private ILocator Hand => Named(AriaRole.Slider, "hand");

    /// <summary>From the command to a Play button that works, with the browser already running.</summary>
    public async Task Start()
    {
        Folder.Write("piece.yaml", Room);
        await Chromium.Shared;
        List<double> times = [];
        for (int i = 0; i < 5; i++)
        {
            var clock = Stopwatch.StartNew();
            StartServer();
            IPage tab = await NewTab();
            await tab.WaitForFunctionAsync("() => document.querySelector('.play:enabled')");
            times.Add(clock.ElapsedMilliseconds);
            await tab.CloseAsync();
            StopServer();
        }

        Report("from the command to a page that can play", times);
    }

    /// <summary>From a key on a slider to the changed sound at the sound server.</summary>
    public async Task Answer()
    {
        await Play(Head + "streams: [{length: 900, gap: 5 ms, duration: 10 ms, position: 1, gain: {follow: hand}}]");
        await Page.EvaluateAsync(
            "addEventListener('keydown', key => window.pressed = performance.timeOrigin + key.timeStamp, true)");
        List<double> times = [];
        (bool isLoud, bool isOver, long changed) = (false, false, 0);

        // One recorder listens throughout, as the sound server stumbles when one comes or goes.
        Task hearing = Task.Factory.StartNew(
            () => Pulse.Hear("ears", 2, frames: 240, isAwaited: sound =>
            {
                if (sound[0].Any(x => Math.Abs(x) > 0.02) != isLoud)
                {
                    (isLoud, changed) = (!isLoud, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
                }

                return isOver;
            }),
            TaskCreationOptions.LongRunning);
        await Task.Delay(2000);
        for (int i = 0; i < 20; i++)
        {
            await Hand.PressAsync(i % 2 == 0 ? "End" : "Home");
            await Task.Delay(700);
            times.Add(changed - Math.Round(await Page.EvaluateAsync<double>("pressed")));
        }

        isOver = true;
        await hearing;
        Report($"from a key to the changed sound ({await Meters()})", times);
    }

    public async Task Frames()
    {
        await Play(
            Head + "level: -40\nstreams: [{length: 900, density: 5000, duration: 1, position: 1, scatter: 180}]");
        double frames = await Page.EvaluateAsync<double>("""
            async () => {
              let frames = 0;
              for (const end = performance.now() + 10000; await new Promise(requestAnimationFrame) < end; ) frames++;
              return frames;
            }
            """);
        Console.WriteLine($"with 5,000 grains sounding: {frames / 10:0} frames a second; {await Meters()}");
    }

    /// <summary>The room job, while a slider is dragged to and fro.</summary>
    public async Task Endure(double minutes)
    {
        await Play(Room);
        ICDPSession tools = await Page.Context.NewCDPSessionAsync(Page);
        LocatorBoundingBoxResult box = await Hand.BoundingBoxAsync();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalMinutes < minutes;)
        {
            int moves = 0;
            for (var minute = Stopwatch.StartNew(); minute.Elapsed.TotalMinutes < Math.Min(1, minutes); moves++)
            {
                float share = 0.5f + (0.45f * MathF.Sin(moves / 20f));
                await Page.Mouse.MoveAsync(box.X + (share * box.Width), box.Y + (box.Height / 2));
                await (moves == 0 ? Page.Mouse.DownAsync() : Task.CompletedTask);
            }

            await Page.Mouse.UpAsync();
            JsonElement heap = (await tools.SendAsync("Runtime.getHeapUsage")).Value;
            Console.WriteLine($"{clock.Elapsed:m\\:ss}: {moves} moves; server {ServerBytes >> 20} MB, "
                + $"page {heap.GetProperty("totalSize").GetDouble() / (1 << 20):0} MB; {await Meters()}");
        }
    }

    private static void Report(string what, List<double> times) =>
        Console.WriteLine($"{what}: median {times.Order().ElementAt(times.Count / 2)} ms, at most {times.Max()} ms");

    private async Task<string> Meters() => (await Page.Locator(".meters").InnerTextAsync()).ReplaceLineEndings(", ");

    private async Task Play(string score)
    {
        Pulse = new PulseServer("sink_name=ears channels=2");
        await Open(score);
        await Task.Delay(2000);
        await Named(AriaRole.Button, "Play").ClickAsync();
        await Task.Delay(2000);
    }
}
