using System.Buffers.Binary;
using Grainer.Files;
using NAudio.Midi;

namespace Grainer.Scores.Midi;

/// <summary>
/// Reads a Standard MIDI File. NAudio decodes the channel messages. The chunks and the other events are walked here,
/// because its reader gives up on a file that is cut off, and on an odd key signature or a split system message.
/// </summary>
internal sealed class MidiReader
{
    private const int ChunkHeader = 8, FileHeader = 14, RiffHeader = 20;
    private const byte SystemExclusive = 0xF0, Escape = 0xF7, Meta = 0xFF;

    private readonly List<MidiMessage> messages = [];
    private long lastTick;

    /// <exception cref="GrainerException">It cannot be read.</exception>
    public static MidiSequence Read(string path, List<string> warnings)
    {
        using FileStream file = InputFile.Open(path, Limits.MaxMidiBytes);
        try
        {
            var bytes = new byte[file.Length <= Limits.MaxMidiBytes ? file.Length : throw new GrainerException(
                $"{path} is too large for a MIDI file, which may have {Limits.MaxMidiBytes >> 20} MB")];
            file.ReadExactly(bytes);
            return Read(bytes, path, warnings);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw FileFault.Reading(path, fault);
        }
    }

    /// <inheritdoc cref="Read(string, List{string})"/>
    public static MidiSequence Read(byte[] bytes, string path, List<string> warnings)
    {
        // An .rmi file is the same in a RIFF wrapper.
        int at = bytes.AsSpan().StartsWith("RIFF"u8) && bytes.Length > RiffHeader ? RiffHeader : 0;
        ReadOnlySpan<byte> header = bytes.AsSpan(at);
        if (header.Length < FileHeader || !header.StartsWith("MThd"u8))
        {
            throw new GrainerException($"{path} is not a Standard MIDI File");
        }

        int format = BinaryPrimitives.ReadUInt16BigEndian(header[8..]);
        int tracks = BinaryPrimitives.ReadUInt16BigEndian(header[10..]);
        short division = BinaryPrimitives.ReadInt16BigEndian(header[12..]);
        if (format > 2 || division == 0 || (division < 0 && (division & 0xFF) == 0))
        {
            throw new GrainerException(
                $"{path} is damaged: its header gives {(format > 2 ? $"format {format}" : "no ticks")}");
        }

        var reader = new MidiReader();
        (int track, bool isWhole) = (0, true);
        while (track < tracks && bytes.Length - at >= ChunkHeader)
        {
            uint size = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at + 4));
            int length = (int)Math.Min(size, bytes.Length - at - ChunkHeader);
            if (bytes.AsSpan(at).StartsWith("MTrk"u8))
            {
                using var chunk = new BinaryReader(new MemoryStream(bytes, at + ChunkHeader, length));
                isWhole &= reader.ReadTrack(chunk, ++track, path) && length == size;
            }

            at += ChunkHeader + length;
        }

        if (!isWhole || track < tracks)
        {
            warnings.Add($"{path} is cut off, so its last notes may be missing");
        }

        return new MidiSequence(path, format, division, reader.messages, reader.lastTick);
    }

    /// <returns>Whether its last event is whole.</returns>
    private bool ReadTrack(BinaryReader chunk, int track, string path)
    {
        try
        {
            ReadEvents(chunk, track);
            return true;
        }
        catch (EndOfStreamException)
        {
            return false;
        }
        catch (Exception fault) when (fault is FormatException or InvalidDataException or ArgumentException)
        {
            throw new GrainerException(
                $"{path} is damaged: track {track} has no MIDI event at its byte {chunk.BaseStream.Position}", fault);
        }
    }

    private void ReadEvents(BinaryReader chunk, int track)
    {
        Stream bytes = chunk.BaseStream;
        MidiEvent? running = null;
        for (long tick = 0; bytes.Position < bytes.Length;)
        {
            long start = bytes.Position;
            tick += MidiEvent.ReadVarInt(chunk);
            byte status = chunk.ReadByte();
            lastTick = Math.Max(lastTick, tick);
            if (status < SystemExclusive)
            {
                bytes.Position = status >= 0x80 || running is not null ? start : throw new FormatException();
                Add(running = MidiEvent.ReadNextEvent(chunk, running), tick, track);
            }
            else if (status is SystemExclusive or Escape or Meta)
            {
                MetaEventType? type = status == Meta ? (MetaEventType)chunk.ReadByte() : null;
                if (type == MetaEventType.EndTrack)
                {
                    return;
                }

                int length = MidiEvent.ReadVarInt(chunk);
                long end = length <= bytes.Length - bytes.Position
                    ? bytes.Position + length
                    : throw new EndOfStreamException();
                if (type == MetaEventType.SetTempo)
                {
                    int tempo = new TempoEvent(chunk, length).MicrosecondsPerQuarterNote;
                    messages.Add(new(tick, MidiMessage.Types.Tempo, track, 0, tempo));
                }

                bytes.Position = end;
            }
            else
            {
                // A recorder may have kept what came down the cable: time code, song position, song select or clock.
                bytes.Position += status switch { 0xF2 => 2, 0xF1 or 0xF3 => 1, _ => 0 };
            }
        }
    }

    private void Add(MidiEvent read, long tick, int track)
    {
        if (read is NoteEvent { CommandCode: MidiCommandCode.NoteOn or MidiCommandCode.NoteOff } note)
        {
            MidiMessage.Types type = MidiEvent.IsNoteOn(note) ? MidiMessage.Types.NoteOn : MidiMessage.Types.NoteOff;
            messages.Add(new(tick, type, track, note.Channel, note.NoteNumber, note.Velocity));
        }
        else if (read is ControlChangeEvent change)
        {
            messages.Add(new(
                tick, MidiMessage.Types.Controller, track, change.Channel, (int)change.Controller,
                change.ControllerValue));
        }
    }
}
