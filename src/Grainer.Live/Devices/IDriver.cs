using Grainer.SoundFiles;

namespace Grainer.Live.Devices;

/// <summary>A library's way of running an open device.</summary>
internal interface IDriver
{
    /// <summary>What the device says of its channels, in their order.</summary>
    Speaker[] Speakers { get; }

    /// <exception cref="GrainerException">The device refuses.</exception>
    void Start();

    /// <summary>It can wait for ever for a device that has gone.</summary>
    void Close();
}
