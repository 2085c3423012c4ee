using System.Security.Cryptography;
using Grainer.Studio.Documents;
using Grainer.Studio.Editing;
using Grainer.Studio.Exporting;
using Grainer.Studio.Playing;
using Grainer.Studio.Views;
using Microsoft.AspNetCore.Http;

namespace Grainer.Studio.Tabs;

/// <summary>One open page. Its parts each answer some of the page's questions, and end with it.</summary>
internal sealed class Tab : IDisposable
{
    private readonly List<IDisposable> parts = [];

    public Tab(Conversation talk, StudioOptions options)
    {
        (Talk, Options) = (talk, options);
        Draft = new Draft(this);
        parts.Add(new TextQuestions(this));
        parts.Add(new Document(this));
        Export.Answer(this);
        Viewer.Serve(this);
        parts.Add(new Transport(this));
        talk.Tell("hello", TabJson.Default, new Hello(Id));
    }

    /// <summary>What the page's other requests give as <c>tab</c>.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(16);

    public Conversation Talk { get; }

    public StudioOptions Options { get; }

    public Draft Draft { get; }

    /// <summary>
    /// The requests that are too large for a message, by path. They are added before the tab is in use.
    /// </summary>
    public Dictionary<string, RequestDelegate> Routes { get; } = [];

    /// <summary>Tells the composer of something that went wrong unasked.</summary>
    public void Warn(string message) => Talk.Tell("warning", TabJson.Default, message);

    public void Dispose() => parts.ForEach(part => part.Dispose());

    internal sealed record Hello(string Tab);
}
