using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace Grainer.Studio.Serving;

/// <summary>The page's own files, which are embedded. No path from a request ever reaches the disk.</summary>
internal static class PageFiles
{
    // Monaco writes styles into the page, keeps its icons in its style sheet, and starts its worker from a blob.
    private const string Policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; "
        + "img-src 'self' data:; worker-src 'self' blob:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static readonly Assembly Studio = typeof(PageFiles).Assembly;

    // A build on Windows names them with backslashes.
    private static readonly Dictionary<string, string> Resources =
        Studio.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    public static async Task Send(HttpContext context)
    {
        HttpResponse response = context.Response;
        string path = context.Request.Path.Value is null or "/" ? "/index.html" : context.Request.Path.Value;
        if (!HttpMethods.IsGet(context.Request.Method) || !Resources.TryGetValue(path, out string? resource))
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        await using Stream file = Studio.GetManifestResourceStream(resource)!;
        response.ContentLength = file.Length;
        response.ContentType = Path.GetExtension(path) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-cache";
        response.Headers["Referrer-Policy"] = "no-referrer";
        await file.CopyToAsync(response.Body, context.RequestAborted);
    }
}
