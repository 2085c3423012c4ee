using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>A build task that gathers the copyrights, licences and notices which packages state and carry.</summary>
public sealed class WriteNotices : Microsoft.Build.Utilities.Task
{
    private static readonly Regex Legal = new Regex(@"(licen[cs]e|notices)[^/\\]*$", RegexOptions.IgnoreCase);

    // Many packages carry the same text, which is printed once.
    private readonly List<string> texts = new List<string>();

    /// <summary>The folders of the unpacked packages.</summary>
    [Required]
    public string[] Packages { get; set; }

    /// <summary>Holds the standard licences, and the list of works that lie within a package undeclared.</summary>
    [Required]
    public string Folder { get; set; }

    [Required]
    public string Target { get; set; }

    public override bool Execute()
    {
        var notices = new StringBuilder("Grainer contains the works below, each under its own licence.\n\n");
        foreach (string entry in Packages.Select(Describe).OrderBy(entry => entry, StringComparer.OrdinalIgnoreCase))
        {
            notices.Append(entry).Append("\n\n");
        }

        notices.Append(Read(Path.Combine(Folder, "within.txt"))).Append('\n');
        for (int i = 0; i < texts.Count; i++)
        {
            notices.Append($"\n======== Text {i + 1} ========\n\n{texts[i]}\n");
        }

        foreach (string file in Directory.GetFiles(Path.Combine(Folder, "licences")).OrderBy(file => file))
        {
            notices.Append($"\n======== {Path.GetFileNameWithoutExtension(file)} ========\n\n{Read(file)}\n");
        }

        File.WriteAllText(Target, notices.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string Read(string file) => File.ReadAllText(file).Replace("\r\n", "\n").TrimEnd();

    private string Describe(string package)
    {
        XElement[] facts = XDocument.Load(Directory.GetFiles(package, "*.nuspec").Single()).Descendants().ToArray();
        XElement Fact(string name) => facts.FirstOrDefault(fact => fact.Name.LocalName == name);

        string[] files = Directory.GetFiles(package, "*", SearchOption.AllDirectories)
            .Where(file => Legal.IsMatch(file)).OrderBy(file => file, StringComparer.Ordinal).ToArray();
        List<string> terms = files.Select(file => $"text {Number(Read(file))}").ToList();
        if (Fact("license") is XElement licence && (string)licence.Attribute("type") == "expression")
        {
            // Of several that are offered, take one whose text is here.
            terms.InsertRange(0, licence.Value.Split(new[] { " OR " }, StringSplitOptions.None)
                .Where(name => File.Exists(Path.Combine(Folder, "licences", name + ".txt"))).Take(1));
        }

        if (terms.Count == 0)
        {
            Log.LogError($"{Fact("id").Value} carries no licence: add the text of its own to packaging/licences");
        }

        string owner = Fact("copyright")?.Value ?? $"Copyright {Fact("authors").Value}";
        return $"{Fact("id").Value} {Fact("version").Value}\n{owner}\nLicence: {string.Join(", ", terms)}";
    }

    private int Number(string text)
    {
        if (!texts.Contains(text))
        {
            texts.Add(text);
        }

        return texts.IndexOf(text) + 1;
    }
}
