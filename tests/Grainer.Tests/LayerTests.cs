using System.Text.RegularExpressions;
using Grainer.Live;
using Grainer.Tests.Support;

namespace Grainer.Tests;

/// <summary>A folder of the library may use only the folders on the layers below its own.</summary>
public sealed partial class LayerTests
{
    // From the bottom up. The first is the library's own top folder, whose types every other can see.
    private static readonly string[][] Layers =
    [
        ["."],
        ["Dsp"],
        ["Files"],
        ["Ambisonics"],
        ["SoundFiles"],
        ["Rooms", "Reverb", "Spectral", "Partials"],
        ["Descriptors"],
        ["Sources"],
        ["Scores"],
        ["Scheduling"],
        ["Rendering"],
        ["Live"],
        ["Studio"],
        ["Cli"],
    ];

    private static readonly string Library = Repository.PathOf("src/Grainer");

    private static IEnumerable<(string Name, string Folder, string Code)> SourceFiles =>
        from path in Directory.EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(Library, path).Replace('\\', '/')
        let folder = name.Contains('/') ? name.Split('/')[0] : "."
        where folder is not ("bin" or "obj")
        select (name, folder, CommentsAndStrings().Replace(File.ReadAllText(path), ""));

    [Fact]
    public void Every_file_lies_in_a_layer_and_in_the_namespace_of_its_folder()
    {
        Assert.NotEmpty(SourceFiles);
        Assert.All(SourceFiles, file =>
        {
            Assert.True(LayerOf(file.Folder) >= 0, $"{file.Name} is in no layer");
            Assert.Contains($"namespace Grainer.{file.Folder}".TrimEnd('.'), file.Code);
        });
    }

    [Fact]
    public void Dependencies_point_down_only()
    {
        // A type of another folder is reached through a using directive or a qualified name, and both spell the folder.
        Type[] types = typeof(GrainerException).Assembly.GetTypes();
        IEnumerable<string> upwards =
            from file in SourceFiles
            from used in Layers.SelectMany(layer => layer).Skip(1)
            where used != file.Folder && LayerOf(used) >= LayerOf(file.Folder)
            let names = types.Where(type => type.Namespace == $"Grainer.{used}").Select(type => type.Name.Split('`')[0])
            where Regex.IsMatch(file.Code, $@"\bGrainer\.{used}\b")
                || names.Any(name => Regex.IsMatch(file.Code, $@"(?<![\w.]){used}\.{Regex.Escape(name)}\b"))
            select $"{file.Name} uses {used}";

        Assert.Empty(upwards);
    }

    [Fact]
    public void The_player_keeps_to_its_folders_and_knows_neither_of_its_faces()
    {
        Assert.Empty(typeof(Performance).Assembly.GetExportedTypes());
        string root = Repository.PathOf("src");
        Assert.All(Directory.GetFiles(Path.Combine(root, "Grainer.Live"), "*.cs", SearchOption.AllDirectories), path =>
        {
            string[] folders = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[..^1];
            if (folders is not [_, "bin" or "obj", ..])
            {
                string code = CommentsAndStrings().Replace(File.ReadAllText(path), "");
                Assert.Contains($"namespace {string.Join('.', folders)};", code);
                Assert.DoesNotMatch(@"\bConsole\.|\bGrainer\.(Cli|Studio)\b", code);
            }
        });
    }

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\\n])*"|/\*[\s\S]*?\*/""")]
    private static partial Regex CommentsAndStrings();
}
