using System.CommandLine;
using Grainer.Partials;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands.Flags;

/// <summary>One kind of analysis that <c>grainer analyze</c> offers: its options, and how it is run.</summary>
internal abstract class AnalysisFlags
{
    /// <summary>For messages, such as "ATS analysis".</summary>
    public abstract string Name { get; }

    /// <summary>That of its own file format, with the dot.</summary>
    public abstract string Extension { get; }

    /// <summary>The options that no other kind takes.</summary>
    public abstract IReadOnlyList<Option> Options { get; }

    /// <summary>The first of <see cref="Options"/> that the line has.</summary>
    public Option? FirstGiven(ParseResult line) =>
        Options.FirstOrDefault(option => line.GetResult(option) is { Implicit: false });

    /// <summary>Analyses the sound and writes the files. Returns what was found, for the closing line.</summary>
    public abstract string Run(ParseResult line, Job job);

    /// <param name="Sound">The one channel to analyse.</param>
    /// <param name="Surroundings">What lies before and after it in its file.</param>
    /// <param name="Input">Its file.</param>
    /// <param name="Output">The file to write.</param>
    /// <param name="Progress">Told the share that is done.</param>
    /// <param name="Warnings">Printed once the work is over.</param>
    public sealed record Job(
        Sound Sound, Surroundings Surroundings, string Input, string Output, IProgress<double>? Progress,
        List<string> Warnings);
}
