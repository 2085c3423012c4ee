using Grainer.Files;
using Grainer.SoundFiles.Levels;
using NAudio.Wave;

namespace Grainer.SoundFiles;

/// <summary>Reads and writes whole sound files.</summary>
internal static class SoundFile
{
    // Large enough that system calls cost little, small enough to stay in the cache between the steps.
    private const int BufferSamples = 1 << 16;

    /// <summary>Loads a file into memory.</summary>
    public static Sound Read(string path) => SoundLoader.Load(path);

    /// <summary>Writes a sound to its end, in constant memory. On any failure the old file stays as it was.</summary>
    public static SavedSound Write(ISampleProvider sound, SoundTarget target, CancellationToken cancellation = default)
    {
        target.Validate(sound.WaveFormat.SampleRate, sound.WaveFormat.Channels);
        SavedSound saved = null!;
        OutputFile.Write(target.Path, target.Inputs, seeks: true, file =>
        {
            if (!target.Level.IsSet)
            {
                saved = Write(sound, target, file, Scaling.None, cancellation);
                return;
            }

            // The gain is known only at the end, so the sound waits on the disk.
            using OutputFile scratch = file.CreateScratch();
            var spool = new Spool(scratch.Stream, sound.WaveFormat, cancellation);
            Spool.Track track = spool.Add(sound, behind: target.WritesBehind);
            var scaling = Scaling.For(spool.Play([track], track.End), target);
            saved = Write(spool.Play([track], track.End, scaling), target, file, scaling, cancellation);
        });
        return saved;
    }

    /// <summary>Fills an open file with a sound that has had its scaling.</summary>
    public static SavedSound Write(
        ISampleProvider sound, SoundTarget target, OutputFile file, Scaling scaling, CancellationToken cancellation)
    {
        int channels = sound.WaveFormat.Channels;
        using var writer = new SoundWriter(file.Stream, target, sound.WaveFormat.SampleRate, channels);
        Drain(sound, target.WritesBehind, samples =>
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(samples);
        });
        Meter meter = writer.Meter;
        if (meter.Samples == 0 && target.RefusalIfEmpty is { } refusal)
        {
            throw new GrainerException(refusal);
        }

        return new SavedSound(meter.Samples / channels, meter.Peak, meter.Overs)
        {
            Channels = channels,
            Loudness = scaling.Loudness,
            TruePeak = scaling.TruePeak,
        };
    }

    /// <summary>Hands over all that is left of a sound, piece by piece.</summary>
    public static void Drain(ISampleProvider sound, Action<ReadOnlySpan<float>> take)
    {
        var buffer = new float[BufferSamples - (BufferSamples % sound.WaveFormat.Channels)];
        for (int count; (count = sound.Read(buffer)) > 0;)
        {
            take(buffer.AsSpan(0, count));
        }
    }

    /// <summary>The same, but if <paramref name="behind"/>, another thread takes the pieces.</summary>
    public static void Drain(ISampleProvider sound, bool behind, Action<ReadOnlySpan<float>> take)
    {
        if (behind)
        {
            Relay.Run(sound, BufferSamples - (BufferSamples % sound.WaveFormat.Channels), take);
        }
        else
        {
            Drain(sound, take);
        }
    }
}
