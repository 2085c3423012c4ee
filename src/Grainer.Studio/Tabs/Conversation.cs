using System.Buffers;
using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Threading.Channels;
using Grainer.Files;

namespace Grainer.Studio.Tabs;

/// <summary>
/// The messages between a page and the server, as <c>Page/protocol</c> lists them. The page asks <c>{id, ask, with}</c>
/// and gets <c>{id, answer}</c> or <c>{id, error}</c>. The server tells <c>{tell, with}</c> unasked.
/// </summary>
internal sealed class Conversation(WebSocket socket, CancellationToken closing) : IDisposable
{
    // A page that leaves so many unread has hung, and is let go.
    private const int MostUnsent = 1000;

    private readonly Dictionary<string, Action<int, JsonElement>> asks = [];
    private readonly Channel<byte[]> unsent = Channel.CreateBounded<byte[]>(MostUnsent);
    private readonly CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(closing);

    /// <summary>Is cancelled when the page or the studio closes.</summary>
    public CancellationToken Ended => field == default ? field = ending.Token : field;

    /// <summary>Answers a question at once and in turn, so the answer must be quick.</summary>
    public void On<TAsk, TAnswer>(string name, JsonSerializerContext json, Func<TAsk, TAnswer> answer) =>
        asks[name] = (id, with) => Reply(id, json, () => answer(Read<TAsk>(with, json)));

    /// <summary>Does what is asked, in turn, and answers null.</summary>
    public void On<TAsk>(string name, JsonSerializerContext json, Action<TAsk> act) =>
        On<TAsk, string?>(name, json, ask =>
        {
            act(ask);
            return null;
        });

    /// <summary>
    /// Answers on another thread, one question of a name at a time. A newer one cancels the one before it, whose answer
    /// is then null.
    /// </summary>
    public void OnLatest<TAsk, TAnswer>(
        string name, JsonSerializerContext json, Func<TAsk, CancellationToken, TAnswer> answer)
    {
        var latest = new LatestWork(Ended);
        asks[name] = (id, with) =>
        {
            JsonElement kept = with.Clone();
            latest.Start(
                stop => Reply(id, json, () => answer(Read<TAsk>(kept, json), stop)),
                skipped: () => Reply<string?>(id, json, () => null));
        };
    }

    /// <summary>Any thread may tell.</summary>
    public void Tell<T>(string name, JsonSerializerContext json, T news) => Send(writer =>
    {
        writer.WriteString("tell", name);
        Write(writer, "with", news, json);
    });

    /// <summary>Listens and answers until either side closes.</summary>
    public async Task Run()
    {
        Task[] halves = [Listen(), Speak()];
        await Task.WhenAny(halves);
        await ending.CancelAsync();
        await Task.WhenAll(halves).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => ending.Dispose();

    /// <summary>What a composer is told of a failure.</summary>
    public static string Explain(Exception fault) => fault switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        OutOfMemoryException => "there is not enough memory for this",
        GrainerException or JsonException => fault.Message,
        _ => FileFault.Is(fault) ? fault.Message : $"this is a fault in Grainer: {fault.Message}",
    };

    private static JsonTypeInfo<T> Shape<T>(JsonSerializerContext json) =>
        (JsonTypeInfo<T>)json.GetTypeInfo(typeof(T))!;

    private static T Read<T>(JsonElement with, JsonSerializerContext json) =>
        with.Deserialize(Shape<T>(json)) ?? throw new JsonException("the question is empty");

    private static void Write<T>(Utf8JsonWriter writer, string key, T value, JsonSerializerContext json)
    {
        if (value is null)
        {
            writer.WriteNull(key);
            return;
        }

        writer.WritePropertyName(key);
        JsonSerializer.Serialize(writer, value, Shape<T>(json));
    }

    private void Reply<T>(int id, JsonSerializerContext json, Func<T> answer)
    {
        try
        {
            T value = answer();
            Send(writer =>
            {
                writer.WriteNumber("id", id);
                Write(writer, "answer", value, json);
            });
        }
        catch (OperationCanceledException)
        {
            Reply<string?>(id, json, () => null);
        }
        catch (Exception fault)
        {
            // Whatever it is, the studio goes on.
            Refuse(id, Explain(fault));
        }
    }

    private void Refuse(int id, string error) => Send(writer =>
    {
        writer.WriteNumber("id", id);
        writer.WriteString("error", error);
    });

    private void Send(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            write(writer);
            writer.WriteEndObject();
        }

        if (!unsent.Writer.TryWrite(bytes.WrittenSpan.ToArray()))
        {
            socket.Abort();
        }
    }

    private async Task Speak()
    {
        await foreach (byte[] message in unsent.Reader.ReadAllAsync(Ended))
        {
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, Ended);
        }
    }

    private async Task Listen()
    {
        var message = new ArrayBufferWriter<byte>();
        long since = Stopwatch.GetTimestamp();
        for (long count = 1; await Receive(message); count++)
        {
            using var asked = JsonDocument.Parse(message.WrittenMemory);
            int id = asked.RootElement.GetProperty("id").GetInt32();
            if (asks.TryGetValue(asked.RootElement.GetProperty("ask").GetString() ?? "", out var answer))
            {
                answer(id, asked.RootElement.GetProperty("with"));
            }
            else
            {
                Refuse(id, "the studio does not know this question");
            }

            if (count % StudioLimits.MaxMessagesPerSecond == 0)
            {
                await Task.Delay((int)Math.Max(0, 1000 - Stopwatch.GetElapsedTime(since).TotalMilliseconds), Ended);
                since = Stopwatch.GetTimestamp();
            }
        }
    }

    private async Task<bool> Receive(ArrayBufferWriter<byte> message)
    {
        message.ResetWrittenCount();
        ValueWebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(message.GetMemory(1 << 14), Ended);
            message.Advance(part.Count);
            if (message.WrittenCount > StudioLimits.MaxMessageBytes)
            {
                string reason = $"A message was over the limit of {StudioLimits.MaxMessageBytes >> 20} MB.";
                await socket.CloseOutputAsync(WebSocketCloseStatus.MessageTooBig, reason, Ended);
                return false;
            }
        }
        while (!part.EndOfMessage);

        return part.MessageType != WebSocketMessageType.Close;
    }
}
