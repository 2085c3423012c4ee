namespace Grainer.Live;

/// <summary>Where the player speaks to the composer, from any thread.</summary>
internal interface IMessages
{
    /// <summary>Tells of a mistake.</summary>
    void Say(string message);

    /// <summary>Tells of something that went well, which may be left out.</summary>
    void Note(string news);

    void Warn(string warning);
}
