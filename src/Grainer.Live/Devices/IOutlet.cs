namespace Grainer.Live.Devices;

/// <summary>What empties a <see cref="Feed"/> at its own pace: a device, or the studio's page.</summary>
internal interface IOutlet : IDisposable
{
    void Start();

    /// <exception cref="GrainerException">It has gone.</exception>
    void Check();
}
