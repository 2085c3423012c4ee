using System.Net;
using System.Net.WebSockets;
using System.Text;

namespace Grainer.Studio.Tests;

public sealed class GateTests : StudioTest
{
    private Uri Url => new(Address);

    [Fact]
    public async Task Only_the_token_or_its_cookie_from_the_studios_own_page_gets_in()
    {
        StartServer("");
        string token = Url.Query, cookie = $"grainer-{Url.Port}={token.Split('=')[1]}";
        Assert.Equal("127.0.0.1", Url.Host);
        Assert.Equal(HttpStatusCode.OK, await Get($"/{token}"));
        Assert.Equal(HttpStatusCode.OK, await Get("/main.js", ("Cookie", cookie)));
        HttpStatusCode[] strangers =
        [
            await Get("/"), await Get("/main.js"), await Get("/?token=0123"), await Get("/", ("Cookie", $"{cookie}0")),
            await Get($"/{token}", ("Host", "elsewhere.test")),
            await Get($"/{token}", ("Origin", "http://elsewhere.test")),
            await Get($"/{token}", ("Origin", "null")),
            await Get("/", ("Cookie", cookie), ("Origin", "http://127.0.0.1:1")),
            await Get("/", ("Cookie", cookie), ("Sec-Fetch-Site", "same-site")),
        ];
        Assert.All(strangers, status => Assert.Equal(HttpStatusCode.Forbidden, status));
    }

    [Fact]
    public async Task No_file_is_served_by_its_path()
    {
        StartServer("");
        foreach (string path in (string[])["/tone.wav", "/..%2Ftone.wav", $"/{Folder["tone.wav"]}"])
        {
            Assert.Equal(HttpStatusCode.NotFound, await Get(path + Url.Query));
        }
    }

    [Fact]
    public async Task A_flood_nonsense_or_a_huge_message_leaves_the_server_answering()
    {
        StartServer("");
        byte[] question = Encoding.UTF8.GetBytes("""{"id":1,"ask":"write","with":{"text":"streams: [","version":1}}""");
        foreach ((byte[] message,
            int count) in new[] { (question, 1500), ("[1"u8.ToArray(), 1), (new byte[33 << 20], 1) })
        {
            using var socket = new ClientWebSocket { Options = { Proxy = null } };
            await socket.ConnectAsync(new Uri($"ws://{Url.Authority}/talk{Url.Query}"), default);
            await Record.ExceptionAsync(async () =>
            {
                for (int i = 0; i < count; i++)
                {
                    await socket.SendAsync(message, WebSocketMessageType.Text, true, default);
                }
            });
            Assert.Equal(HttpStatusCode.OK, await Get($"/{Url.Query}"));
        }
    }

    [Fact]
    public void A_port_in_use_is_named()
    {
        StartServer("");
        Assert.Contains(
            $"port {Url.Port} is in use", new Tool(Folder.Root).Refuses($"studio --no-open --port {Url.Port}"));
    }

    private async Task<HttpStatusCode> Get(string path, params (string Name, string Value)[] headers)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://{Url.Authority}{path}");
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return (await client.SendAsync(request)).StatusCode;
    }
}
