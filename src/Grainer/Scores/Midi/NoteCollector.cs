using Grainer.Scores.Format;

namespace Grainer.Scores.Midi;

/// <summary>Plays through the messages of a MIDI file, and finds when each note begins and ends.</summary>
internal sealed class NoteCollector
{
    private const int Sustain = 64, AllSoundOff = 120, ResetControllers = 121, AllNotesOff = 123;

    // Microseconds for a beat until a file says otherwise: 120 beats a minute.
    private const int FirstTempo = 500_000;

    private readonly List<PlayedNote> notes = [];
    private readonly Channel[] channels = [.. Enumerable.Range(0, 16).Select(_ => new Channel())];
    private double now;

    /// <summary>The notes of one track and one channel, or of all. Tempo and pedal come from any track.</summary>
    /// <exception cref="GrainerException">There is none.</exception>
    public static List<PlayedNote> Collect(MidiSequence file, int? track, int? channel, List<string> warnings)
    {
        int? alone = file.Format < 2 ? null : track ?? OnlyTrack(file);
        var collector = new NoteCollector();
        (long Tick, double Seconds, int Tempo) change = (0, 0, FirstTempo);
        foreach (MidiMessage message in file.Messages.Where(m => (alone ?? m.Track) == m.Track).OrderBy(m => m.Tick))
        {
            collector.now = change.Seconds + file.Seconds(message.Tick - change.Tick, change.Tempo);
            if (message.Type == MidiMessage.Types.Tempo)
            {
                change = (message.Tick, collector.now, message.Number);
            }
            else if ((channel ?? message.Channel) == message.Channel
                && (message.Type == MidiMessage.Types.Controller || (track ?? message.Track) == message.Track))
            {
                collector.Take(message, collector.channels[message.Channel - 1]);
            }
        }

        // A pedal that is still down is lifted where the file ends.
        collector.now = change.Seconds + file.Seconds(file.LastTick - change.Tick, change.Tempo);
        Array.ForEach(collector.channels, collector.Lift);
        if (collector.notes.Count(note => double.IsInfinity(note.Duration)) is > 0 and var open)
        {
            warnings.Add($"{file.Path} never ends {open} of its notes, so each lasts for the stream's length");
        }

        return collector.notes.Count > 0 ? collector.notes : throw Empty(file, track, channel);
    }

    private static IEnumerable<MidiMessage> Struck(MidiSequence file) =>
        file.Messages.Where(message => message.Type == MidiMessage.Types.NoteOn);

    private static int? OnlyTrack(MidiSequence file) =>
        Struck(file).Select(message => message.Track).Distinct().ToArray() switch
        {
            [] => null,
            [int only] => only,
            var tracks => throw new GrainerException($"the tracks of {file.Path} are separate pieces (format 2); "
                + $"say which track: {Wording.Either(tracks.Select(track => $"{track}"))}"),
        };

    private static GrainerException Empty(MidiSequence file, int? track, int? channel)
    {
        string[] places = [.. Struck(file).Select(message => (message.Track, message.Channel)).Distinct().Order()
            .Select(place => $"track {place.Track} channel {place.Channel}")];
        return new GrainerException($"{file.Path} has no notes" + (places is [] ? ""
            : $"{(track is null ? "" : $" in track {track}")}{(channel is null ? "" : $" on channel {channel}")}; "
                + $"use {Wording.Either(places)}"));
    }

    private void Take(in MidiMessage message, Channel channel)
    {
        (int, int) place = (message.Track, message.Number);
        switch (message)
        {
            case { Type: MidiMessage.Types.NoteOn }:
                // As on a piano, a key that is struck again stops what the pedal held of it.
                channel.Sustained.Remove(place, out List<int>? ringing);
                ringing?.ForEach(End);
                channel.Down.TryAdd(place, new Queue<int>());
                channel.Down[place].Enqueue(notes.Count);
                notes.Add(new PlayedNote(now, double.PositiveInfinity, message.Number, message.Amount));
                break;
            case { Type: MidiMessage.Types.NoteOff }:
                // Of notes that overlap on one key, the oldest ends first.
                if (channel.Down.TryGetValue(place, out Queue<int>? down) && down.TryDequeue(out int oldest))
                {
                    Release(channel, place, oldest);
                }

                break;
            case { Number: Sustain, Amount: >= 64 }:
                channel.HasPedal = true;
                break;
            case { Number: Sustain or ResetControllers }:
                Lift(channel);
                channel.HasPedal = false;
                break;
            case { Number: AllSoundOff }:
                ReleaseAll(channel);
                Lift(channel);
                break;

            // The mode messages above it end all notes too.
            case { Number: >= AllNotesOff }:
                ReleaseAll(channel);
                break;
        }
    }

    private void Release(Channel channel, (int, int) place, int note)
    {
        if (channel.HasPedal)
        {
            channel.Sustained.TryAdd(place, []);
            channel.Sustained[place].Add(note);
        }
        else
        {
            End(note);
        }
    }

    private void ReleaseAll(Channel channel)
    {
        foreach (((int, int) place, Queue<int> down) in channel.Down)
        {
            foreach (int note in down)
            {
                Release(channel, place, note);
            }
        }

        channel.Down.Clear();
    }

    private void Lift(Channel channel)
    {
        foreach (List<int> ringing in channel.Sustained.Values)
        {
            ringing.ForEach(End);
        }

        channel.Sustained.Clear();
    }

    private void End(int note) => notes[note] = notes[note] with { Duration = now - notes[note].Time };

    /// <summary>The indices of the notes that sound on a channel, by track and key.</summary>
    private sealed class Channel
    {
        public Dictionary<(int, int), Queue<int>> Down { get; } = [];

        public Dictionary<(int, int), List<int>> Sustained { get; } = [];

        public bool HasPedal { get; set; }
    }
}
