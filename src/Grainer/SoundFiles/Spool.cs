using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.SoundFiles.Levels;
using NAudio.Wave;

namespace Grainer.SoundFiles;

/// <summary>Sounds of one format that wait on the disk until their gain or their length is known.</summary>
/// <param name="scratch">An empty file, which stays the caller's to close.</param>
/// <param name="format">That of every sound.</param>
/// <param name="cancellation">Stops the writing and the reading.</param>
internal sealed class Spool(Stream scratch, WaveFormat format, CancellationToken cancellation)
{
    private long stored;

    public WaveFormat Format => format;

    /// <summary>Reads a sound to its end. One that is all silence takes no room.</summary>
    /// <param name="sound">The sound.</param>
    /// <param name="start">The samples of silence that come before it.</param>
    /// <param name="behind">Whether another thread does the writing.</param>
    public Track Add(ISampleProvider sound, long start = 0, bool behind = false)
    {
        var meter = new Meter();
        scratch.Position = stored * sizeof(float);
        SoundFile.Drain(sound, behind, samples =>
        {
            cancellation.ThrowIfCancellationRequested();
            meter.Add(samples);
            scratch.Write(MemoryMarshal.AsBytes(samples));
        });
        var track = new Track(stored, start, start + meter.Samples, IsSilent: meter.Peak == 0);
        stored += track.IsSilent ? 0 : meter.Samples;
        return track;
    }

    /// <summary>The sum of some tracks in their order, cut or filled up to so many samples.</summary>
    public Reader Play(IEnumerable<Track> tracks, long length, Scaling? scaling = null) =>
        new(this, [.. tracks.Where(track => !track.IsSilent)], length, scaling ?? Scaling.None);

    private void Load(long offset, Span<float> samples)
    {
        cancellation.ThrowIfCancellationRequested();
        scratch.Position = offset * sizeof(float);
        scratch.ReadExactly(MemoryMarshal.AsBytes(samples));
    }

    /// <summary>Where a sound lies in the file, and where it starts and ends in time, all in samples.</summary>
    internal readonly record struct Track(long Offset, long Start, long End, bool IsSilent);

    /// <summary>Plays tracks once.</summary>
    internal sealed class Reader(Spool spool, Track[] tracks, long length, Scaling scaling) : ISampleProvider
    {
        private float[] addend = [];
        private long position;

        public WaveFormat WaveFormat => spool.Format;

        public int Read(Span<float> buffer)
        {
            buffer = buffer[..(int)Math.Min(buffer.Length, length - position)];
            buffer.Clear();
            bool isFirst = true;
            foreach (Track track in tracks)
            {
                long from = Math.Max(position, track.Start), to = Math.Min(position + buffer.Length, track.End);
                if (from >= to)
                {
                    continue;
                }

                Span<float> part = buffer[(int)(from - position)..(int)(to - position)];
                if (isFirst)
                {
                    spool.Load(track.Offset + from - track.Start, part);
                    isFirst = false;
                    continue;
                }

                addend = addend.Length < buffer.Length ? new float[buffer.Length] : addend;
                spool.Load(track.Offset + from - track.Start, addend.AsSpan(0, part.Length));
                Gain.Add(addend.AsSpan(0, part.Length), 1, part);
            }

            scaling.Apply(buffer);
            position += buffer.Length;
            return buffer.Length;
        }
    }
}
