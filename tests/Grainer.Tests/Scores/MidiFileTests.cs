using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores;

public class MidiFileTests : ScoreFolder
{
    private const string End = ",00 FF2F00";

    // A tempo track that goes from 1 s for a beat to 0.5 s, a melody, and a bass whose pedal has a track of its own.
    private static readonly byte[] Song = Midi.File(
        1, 10, "00 FF5103 0F4240, 14 FF5103 07A120" + End, "0A 904840, 14 4800, 00 4A7F, 0A 804A00" + End,
        "00 913050, 05 813000" + End, "00 B1407F, 0A 4000" + End);

    [Theory]
    [InlineData("0A 903C40, 14 803C00", "0.1+0.2:60")]
    [InlineData("00 903C40, 0A 3E40, 0A 3C00, 0A 3E00", "0+0.2:60 0.1+0.2:62")]
    [InlineData("00 903C40, 05 FF0102 4869, 05 F002 7EF7, 05 F701 F8, 00 F8, 00 F20000, 05 3C00", "0+0.2:60")]
    [InlineData("00 FF5902 6309, 00 FF5400, 00 C005, 00 E00040, 00 A03C10, 00 D010, 00 903C40, 0A 3C00", "0+0.1:60")]
    [InlineData("00 903C40, 0A 3C40, 0A 3C00, 14 3C00", "0+0.2:60 0.1+0.3:60")]
    [InlineData("00 903C40, 0A 3C40, 00 3C00, 14 3C00", "0+0.1:60 0.1+0.2:60")]
    [InlineData("00 803C00, 0A 903C40, 00 3C00", "0.1+0:60")]
    [InlineData("00 903C40, 00 913C40, 0A 3C00, 0A 903C00", "0+0.2:60 0+0.1:60")]
    [InlineData("00 B0407F, 00 903C40, 0A 3C00, 00 3E40, 0A B04000, 0A 903E00", "0+0.2:60 0.1+0.2:62")]
    [InlineData("00 B1407F, 00 903C40, 0A 3C00, 0A B14000", "0+0.1:60")]
    [InlineData("00 B04040, 00 903C40, 0A 3C00, 0A 3C40, 0A 3C00, 0A FF0100", "0+0.2:60 0.2+0.2:60")]
    [InlineData("00 903C40, 00 3E40, 0A B07B00", "0+0.1:60 0+0.1:62")]
    [InlineData("00 B0407F, 00 903C40, 0A B07B00, 0A 7900, 0A FF0100", "0+0.2:60")]
    [InlineData("00 B0407F, 00 903C40, 0A B07800, 0A FF0100", "0+0.1:60")]
    [InlineData("00 903C40, 0A 3C00, 00 FF2F00, 00 903E40", "0+0.1:60")]
    public void Notes_begin_and_end_as_a_synthesizer_would_play_them(string events, string expected)
    {
        Notes notes = Read(Midi.Track(events + End));

        Assert.Equal(expected, Spell(notes));
        Assert.Empty(notes.Warnings);
    }

    [Theory]
    [InlineData(null, null, "0+1:48 1+1.5:72 2.5+0.5:74")]
    [InlineData(2, null, "1+1.5:72 2.5+0.5:74")]
    [InlineData(3, null, "0+1:48")]
    [InlineData(null, 2, "0+1:48")]
    public void Tempo_and_pedal_come_from_any_track(int? track, int? channel, string expected) =>
        Assert.Equal(expected, Spell(Read(Song, track, channel)));

    [Theory]
    [InlineData(0xE728, 1000)]
    [InlineData(0xE350, 80 * 30_000 / 1001.0)]
    public void Smpte_time_takes_no_tempo(int division, double ticksASecond)
    {
        PlayedNote note = Assert.Single(Read(Midi.File(0, division, "00 FF5103 0F4240, 64 903C21, 32 3C00")).Items);

        Assert.Equal(100 / ticksASecond, note.Time, 1e-12);
        Assert.Equal(50 / ticksASecond, note.Duration, 1e-12);
        Assert.Equal(33, note.Velocity);
    }

    [Fact]
    public void A_wrapper_and_unknown_chunks_are_passed_over() => Assert.Equal(
        Read(Song).Items,
        Read([.. "RIFF....RMIDdata...."u8, .. Song[..14], .. Midi.Chunk("XFIH", "010203"), .. Song[14..], 0x1A]).Items);

    [Fact]
    public void A_note_that_never_ends_lasts_for_the_length()
    {
        File.WriteAllBytes(Folder["tune.mid"], Midi.Track("0A 903C40" + End));
        Score score = Load(OneSource + "streams: [{length: 2, gap: 0.5, notes: tune.mid}]");

        Assert.Equal([0.1, 0.6, 1.1, 1.6], score.ListGrains().Select(grain => grain.Time));
        Assert.Contains("never ends 1 of its notes", Assert.Single(score.Warnings));
        Assert.Contains(Folder["tune.mid"], score.InputFiles);
    }

    [Fact]
    public void A_file_that_is_cut_off_keeps_the_notes_before_the_cut()
    {
        byte[] whole = Midi.Track("00 903C40, 0A 3C00, 00 FF0103 616263, 00 903E40, 0A 3E00" + End);
        for (int length = 29; length < whole.Length; length++)
        {
            Notes notes = Read(whole[..length]);
            Assert.Equal(new PlayedNote(0, 0.1, 60, 64), notes.Items[0]);
            Assert.Equal(length < 40 ? 1 : 2, notes.Items.Count);
            Assert.Contains("is cut off", notes.Warnings[0]);
        }
    }

    [Fact]
    public void The_tracks_of_format_2_each_have_their_own_tempo()
    {
        byte[] file = Midi.File(2, 50, "00 FF5103 0F4240, 00 903C40, 0A 3C00", "00 903E40, 0A 3E00");

        Assert.Equal(["0+0.2:60", "0+0.1:62"], [Spell(Read(file, 1)), Spell(Read(file, 2))]);
        Assert.Contains("say which track: 1 or 2", Assert.Throws<GrainerException>(() => Read(file)).Message);
    }

    [Theory]
    [InlineData("notes: a.wav", "a.wav is not a Standard MIDI File")]
    [InlineData("notes: sing.mid", "did you mean 'song.mid'?")]
    [InlineData("notes: damaged.mid", "is damaged: track 1")]
    [InlineData("notes: empty.mid", "empty.mid has no notes")]
    [InlineData("notes: {file: song.mid, track: 1}", "no notes in track 1; use track 2 channel 1 or track 3 channel 2")]
    [InlineData("notes: {file: song.mid, channel: 17}", "must be from 1 to 16")]
    [InlineData("notes: {file: song.mid, root: H}", "expected a note such as A3")]
    [InlineData("notes: {root: A3}, gain: {follow: velocity}", "file is missing")]
    [InlineData("notes: {file: live, channel: 1}", "neither tracks nor channels")]
    [InlineData("notes: {file: live, root: 0}", "raise its root")]
    [InlineData("notes: [60, 62]", "expected a MIDI file")]
    [InlineData("gain: {follow: velocity}", "only a stream with notes")]
    [InlineData("notes: live, flock: {radius: {follow: velocity}}", "a flock flies on its own")]
    public void A_mistake_is_told_once(string keys, string expected)
    {
        File.WriteAllBytes(Folder["song.mid"], Song);
        File.WriteAllBytes(Folder["damaged.mid"], Midi.Track("00 3C40"));
        File.WriteAllBytes(Folder["empty.mid"], Midi.Track(End));

        Assert.Contains(expected, Assert.Single(Mistakes($"{OneSource}streams: [{{length: 1, {keys}}}]")));
    }

    [Fact]
    public void Mutated_files_give_notes_or_a_refusal() => Fuzzer.Run(
        "midi", [Song, Midi.File(0, 0xE728, "00 F002 7EF7, 00 B0407F, 64 903C21, 00 C001, 32 903C00, 00 B07B00" + End)],
        bytes => Assert.NotEmpty(Read(bytes).Items));

    private static string Spell(Notes notes) => string.Join(' ', notes.Items
        .Select(note => FormattableString.Invariant($"{note.Time:0.###}+{note.Duration:0.###}:{note.Key}")));

    private Notes Read(byte[] bytes, int? track = null, int? channel = null)
    {
        File.WriteAllBytes(Folder["tune.mid"], bytes);
        return Notes.FromFile(Folder["tune.mid"], track, channel);
    }
}
