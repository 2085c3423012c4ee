using Grainer.Files;
using Grainer.Tests.Support;

namespace Grainer.Tests.Files;

public sealed class FileStatusTests
{
    [UnixFact]
    public void This_runtime_passes_the_trial() => Assert.True(FileStatus.Native.IsExact);

    // The guesses get a copy and an empty file wrong, so this fails if a runtime moves the type or the inode.
    [UnixFact]
    public void A_hard_link_is_the_same_file_a_copy_is_not_and_an_empty_file_is_no_device()
    {
        using var folder = new TempFolder();
        string input = folder.Write("input.txt", "sound");
        new Tool(folder.Root).RunInShell("ln input.txt link.txt; cp -p input.txt copy.txt; : >empty.txt; mkfifo pipe");

        Assert.True(FileStatus.Native.AreSame(input, folder["link.txt"]));
        Assert.False(FileStatus.Native.AreSame(input, folder["copy.txt"]));
        Assert.False(FileStatus.Native.IsSpecial(folder["empty.txt"]));
        Assert.True(FileStatus.Native.IsSpecial(folder["pipe"]));
    }

    [UnixFact]
    public void A_runtime_without_the_wrapper_or_with_another_layout_still_spares_devices_and_inputs()
    {
        using var folder = new TempFolder();
        string input = folder.Write("input.txt", "sound"), other = folder.Write("other.txt", "another sound");
        File.CreateSymbolicLink(folder["link.txt"], input);
        FileStatus[] broken = [new(Missing), new(Shifted)];

        Assert.All(broken, status => Assert.False(status.IsExact));
        Assert.All(broken.Append(FileStatus.Native), status =>
        {
            Assert.True(status.IsSpecial("/dev/null"));
            Assert.False(status.IsSpecial(input));
            Assert.False(status.IsSpecial(folder["new.txt"]));
            Assert.True(status.AreSame(input, folder["link.txt"]));
            Assert.False(status.AreSame(input, other));
            Assert.False(status.AreSame(folder["new.txt"], folder["newer.txt"]));
        });
    }

    private static int Missing(string path, out FileStatus.Record record) => throw new EntryPointNotFoundException();

    // The mode is right, but other fields have moved to where the size and the inode were.
    private static int Shifted(string path, out FileStatus.Record record)
    {
        record = new() { Mode = Directory.Exists(path) ? 0x4000 : 0x8000, Size = 1000, Inode = 1 };
        return 0;
    }
}
