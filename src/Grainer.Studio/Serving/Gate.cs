using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Grainer.Studio.Serving;

/// <summary>Lets in only who has the token, or the cookie that it earns, and asks from the studio's own page.</summary>
internal sealed class Gate
{
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public static Task Refuse(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status403Forbidden;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync("Open the whole address that 'grainer studio' printed, with its token.\n");
    }

    public bool Admits(HttpContext context)
    {
        HttpRequest request = context.Request;
        int port = context.Connection.LocalPort;

        // A foreign name that resolves to this computer would make another site's page count as ours.
        bool isOwnHost = request.Host.Host is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == port;
        if (!isOwnHost || (request.Headers.Origin is [_, ..] origin && origin != $"http://{request.Host}"))
        {
            return false;
        }

        // Browsers share cookies among the ports of a host, so each studio names its own.
        string cookie = $"grainer-{port}";
        if (!IsToken(request.Query["token"]))
        {
            // A page on another port gets the cookie too, and only this header tells it from ours.
            return IsToken(request.Cookies[cookie])
                && request.Headers["Sec-Fetch-Site"] is [] or ["same-origin" or "none"];
        }

        context.Response.Cookies.Append(cookie, Token, new() { HttpOnly = true, SameSite = SameSiteMode.Strict });
        return true;
    }

    private bool IsToken(string? given) => CryptographicOperations.FixedTimeEquals(
        MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(Token.AsSpan()));
}
