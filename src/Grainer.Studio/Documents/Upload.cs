using Grainer.Files;
using Grainer.Rendering;
using Grainer.SoundFiles.Reading;
using Grainer.Studio.Tabs;
using Microsoft.AspNetCore.Http;

namespace Grainer.Studio.Documents;

/// <summary>Takes a sound from the page into a folder. Whatever fails, no file is replaced and none is left.</summary>
internal static class Upload
{
    private const int Piece = 1 << 18;

    /// <summary>Answers with the name that the sound has got, or with the reason for refusing it.</summary>
    public static async Task Receive(HttpContext context, string folder)
    {
        string answer;
        try
        {
            answer = await Store(context.Request, folder, context.RequestAborted);
        }
        catch (Exception fault) when (fault is GrainerException or OperationCanceledException || FileFault.Is(fault))
        {
            bool isHuge = context.Request.ContentLength > StudioLimits.MaxUploadBytes
                || fault is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge };
            context.Response.StatusCode =
                isHuge ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status400BadRequest;
            answer = isHuge
                ? $"a sound may have up to {StudioLimits.MaxUploadBytes >> 30} GB"
                : Conversation.Explain(fault);
        }

        context.Response.ContentType = "text/plain; charset=utf-8";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        await context.Response.WriteAsync(answer);
    }

    private static async Task<string> Store(HttpRequest request, string folder, CancellationToken stop)
    {
        string name = PlainName.From(request.Query["name"].ToString());
        if (!HttpMethods.IsPost(request.Method) || !SoundExtensions.IsRead(name))
        {
            throw new GrainerException($"{name} is not a sound that Grainer reads, such as WAV, AIFF, FLAC or MP3");
        }

        OutputFile copy = null!;
        FileStep.WhileWriting(name, () => copy = OutputFile.CreateIn(folder));
        using (copy)
        {
            await request.Body.CopyToAsync(copy.Stream, Piece, stop);

            // A sound that is dropped from the score's own folder needs no second copy.
            string path = PlainName.Numbered(folder, name).First(
                one => PlainName.IsFree(one) || Equal(one, copy.Stream));
            bool isNew = PlainName.IsFree(path);
            copy.Close();
            if (isNew)
            {
                FileStep.WhileWriting(name, () => File.Move(((FileStream)copy.Stream).Name, path, overwrite: false));
            }

            try
            {
                StartingScore.CheckSource(path);
                return Path.GetFileName(path);
            }
            catch (GrainerException refusal) when (isNew)
            {
                File.Delete(path);
                throw new GrainerException(refusal.Message.Replace(path, name, StringComparison.Ordinal), refusal);
            }
        }
    }

    private static bool Equal(string path, Stream copy)
    {
        if (copy.Length == 0 || new FileInfo(path) is not { Exists: true } file || file.Length != copy.Length)
        {
            return false;
        }

        using FileStream other = InputFile.Open(path);
        (byte[] ours, byte[] theirs) = (new byte[Piece], new byte[Piece]);
        copy.Position = 0;
        for (int count; (count = copy.Read(ours)) > 0;)
        {
            other.ReadExactly(theirs, 0, count);
            if (!ours.AsSpan(0, count).SequenceEqual(theirs.AsSpan(0, count)))
            {
                return false;
            }
        }

        return true;
    }
}
