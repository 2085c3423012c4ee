using System.Collections.Concurrent;
using System.Net;
using System.Net.WebSockets;
using Grainer.Studio.Serving;
using Grainer.Studio.Tabs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Grainer.Studio;

/// <summary>Serves the page to this computer alone, and keeps a <see cref="Tab"/> for each that is open.</summary>
internal sealed class StudioServer : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Tab> tabs = [];
    private readonly CancellationTokenSource closing = new();
    private readonly Gate gate = new();
    private readonly StudioOptions options;
    private readonly WebApplication app;

    private StudioServer(StudioOptions options)
    {
        this.options = options;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = StudioLimits.MaxUploadBytes;
            kestrel.Listen(IPAddress.Loopback, options.Port);
        });
        app = builder.Build();
        app.UseWebSockets();
        app.Run(Serve);
    }

    /// <summary>Where a browser finds it, with the token that lets it in.</summary>
    public string Address => $"{app.Urls.Single()}/?token={gate.Token}";

    /// <exception cref="GrainerException">The port is taken.</exception>
    public static async Task<StudioServer> Start(StudioOptions options)
    {
        // The sound's socket needs a thread of the pool at once, while others render or answer the page.
        ThreadPool.SetMinThreads(Environment.ProcessorCount + 8, 1);
        var server = new StudioServer(options);
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch (Exception fault) when (fault is IOException or System.Net.Sockets.SocketException)
        {
            await server.app.DisposeAsync();
            throw new GrainerException($"port {options.Port} is in use or not allowed: choose another --port", fault);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        closing.Dispose();
    }

    private Task Serve(HttpContext context)
    {
        if (!gate.Admits(context))
        {
            return Gate.Refuse(context.Response);
        }

        HttpRequest request = context.Request;
        string path = request.Path.Value ?? "/";
        if (path == "/talk" && context.WebSockets.IsWebSocketRequest)
        {
            return Talk(context);
        }

        return tabs.GetValueOrDefault(request.Query["tab"].ToString())?.Routes.GetValueOrDefault(path) is { } route
            ? route(context)
            : PageFiles.Send(context);
    }

    private async Task Talk(HttpContext context)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        if (tabs.Count >= StudioLimits.MaxTabs)
        {
            await socket.CloseOutputAsync(
                WebSocketCloseStatus.PolicyViolation,
                $"The studio is open in {StudioLimits.MaxTabs} tabs already. Close one, and reload this.",
                    closing.Token);
            return;
        }

        using var talk = new Conversation(socket, closing.Token);
        using var tab = new Tab(talk, options);
        tabs[tab.Id] = tab;
        try
        {
            await talk.Run();
        }
        finally
        {
            tabs.TryRemove(tab.Id, out _);
        }
    }

    /// <summary>Leaves Ctrl-C to the tool, which has files to tidy up.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
