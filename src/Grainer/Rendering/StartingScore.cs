using System.Text;
using Grainer.Files;
using Grainer.Partials;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.SoundFiles;
using Grainer.Sources;

namespace Grainer.Rendering;

/// <summary>The score that <c>grainer new</c> and the studio write around a sound.</summary>
internal static class StartingScore
{
    // Leaves room for another seed, another format and the first edits.
    private const double TargetPeakDecibels = -6;

    /// <summary>Writes it, and beside it the schema, whose name it returns.</summary>
    public static string Write(string path, string source, List<string> warnings)
    {
        CheckSource(source);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string relative = Path.GetRelativePath(folder, source).Replace(Path.DirectorySeparatorChar, '/');
        string schema = SchemaFile.NameIn(folder, path);
        OutputFile.Write(path, [], seeks: false, file =>
        {
            Score trial = Score.Parse(StartingScore.Text(relative, level: 0), folder);
            warnings.AddRange(trial.Warnings);
            string text = StartingScore.Text(relative, LevelFor(trial, source, warnings));
            file.Stream.Write(Encoding.UTF8.GetBytes($"# yaml-language-server: $schema=./{schema}\n{text}"));
            SchemaFile.Write(Path.Combine(folder, schema));
        });
        return schema;
    }

    /// <param name="source">The sound's path from the score's folder.</param>
    /// <param name="level">The level of the piece, in dB.</param>
    public static string Text(string source, int level) => $$"""
        # A Grainer score. Change a number, render again, and listen:
        #   grainer render THIS-FILE --format uhj    stereo
        #   grainer render THIS-FILE                 16 channels of third-order AmbiX
        #   grainer check THIS-FILE                  any mistakes, without rendering
        # Times are in seconds and angles in degrees. Grainer's docs/score.md has every key.

        version: 1
        seed: 1  # another number gives another take of the same piece
        level: {{level}}  # dB; measured for this sound, to peak about 6 dB below full scale

        sources:
          sound: {{Quote(source)}}  # from this file's folder

        curves:
          # Points are [x, y]; x runs from 0 to 1 over a stream.
          swell: [[0, 0], [0.6, 1], [1, 0]]

        controls:  # numbers that any key can follow
          unrest: 0.25  # from 0 to 1; try --set unrest=1, or { line: [0, 1] } here

        room:  # early echoes of each grain
          size: [18, 14, 7]  # length, width and height in metres, with you in the middle
          reflection: 0.5

        reverb:
          decay: 2.2  # or a measured space in its place, as in response: hall.amb
          send: 0.1

        streams:
          # The whole sound, spread over 20 seconds while it circles you once.
          - name: stretch
            length: 20
            density: 50  # grains a second
            duration: { value: 120 ms, spread: 30 ms }  # spread adds a random amount, either way
            scan: { line: [0, 0.95] }  # where to read: 0 is the sound's start and 1 its end
            position: { range: [0, 20 ms] }  # a little further on, at random, which avoids a buzz
            fade: [1.5, 3]  # seconds in and out
            azimuth: { line: [0, 360] }  # 0 is in front, 90 on the left
            scatter: { follow: unrest, to: [0, 80] }
            distance: 2

          # Short grains a fifth or an octave up, overhead, that thicken and thin out.
          - name: sparks
            start: 4
            length: 14
            density: { curve: swell, times: { follow: unrest, to: [10, 90] } }
            timing: poisson  # at random moments, like rain
            duration: { range: [30 ms, 90 ms] }
            envelope: expodec  # a sharp attack and a decay
            scan: { range: [0, 0.9] }
            transpose: { pick: [7, 12, 19] }  # semitones
            level: -4
            elevation: 60
            scatter: 50
            distance: { range: [1.5, 3] }

          # Only the low part of the spectrum, an octave down, behind you.
          - name: shadow
            start: 8
            length: 12
            density: 12
            duration: 400 ms
            scan: { line: [0.1, 0.7], spread: 0.05 }
            band: { low: 100, high: 1200 }  # Hz of the source; sends the grain through the phase vocoder
            transpose: -12
            gain: { curve: swell, scale: 0.7 }
            azimuth: { value: 180, spread: 60 }
            distance: 3

        """.ReplaceLineEndings("\n");

    /// <summary>Refuses a faulty sound, without pointing at a line of a score that was never written.</summary>
    public static void CheckSource(string source)
    {
        if (ScorePaths.Expand(source) is not null)
        {
            return;
        }

        if (PartialFile.Holds(source))
        {
            Source.FromFile(source);
        }
        else
        {
            SoundReader.Open(source).Dispose();
        }
    }

    // How grains add up depends on the sound, so only a render can tell.
    private static int LevelFor(Score trial, string source, List<string> warnings)
    {
        using var renderer = new Renderer(trial);
        var meter = new Meter();
        var buffer = new float[1 << 16];
        for (int count; (count = renderer.Read(buffer)) > 0;)
        {
            meter.Add(buffer.AsSpan(0, count));
        }

        if (meter.Peak == 0)
        {
            warnings.Add($"{source} is silent wherever the grains read it, so the piece is silent too");
            return 0;
        }

        return (int)Math.Clamp(
            Math.Floor(TargetPeakDecibels - (20 * Math.Log10(meter.Peak))), -Limits.MaxLevel, Limits.MaxLevel);
    }

    // In a score, a leading ~ means the home folder.
    private static string Quote(string path) => $"'{(path.StartsWith('~') ? "./" : "")}{path.Replace("'", "''")}'";
}
