using System.Runtime.CompilerServices;

namespace Grainer.Tests.Support;

/// <summary>Keeps the tests, and the tools that they start, out of the user's cache folder.</summary>
internal static class NoUserCache
{
    [ModuleInitializer]
    internal static void Set() => Environment.SetEnvironmentVariable("GRAINER_CACHE", "off");
}
