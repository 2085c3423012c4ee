using Grainer.Live.Osc;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli.Live;

public sealed class OscTests
{
    private readonly List<(string, double?)> held = [];
    private readonly List<string> reports = [];
    private readonly StillClock clock = new();
    private readonly OscDispatcher dispatcher;

    public OscTests() => dispatcher = new(
        (address, number) => held.Add((address != "/bad" ? address : throw new GrainerException("no"), number)),
        reports.Add,
        clock);

    [Theory]
    [InlineData("i", "FFFFFFFE", -2.0)]
    [InlineData("h", "0000000100000000", 4294967296.0)]
    [InlineData("f", "3C23D70A", 0.01)]
    [InlineData("d", "3FF8000000000000", 1.5)]
    [InlineData("T", "", 1.0)]
    [InlineData("F", "", 0.0)]
    [InlineData("", "", null)]
    public void Each_kind_of_number_is_read(string type, string bytes, double? number)
    {
        dispatcher.Take(Osc.Message("/größe", type, Convert.FromHexString(bytes)));

        Assert.Equal([("/größe", number)], held);
        Assert.Empty(reports);
    }

    [Fact]
    public void Only_the_head_takes_three_numbers()
    {
        List<double> angles = [];
        var tracked = new OscDispatcher((address, number) => held.Add((address, number)), reports.Add, clock)
        {
            Turn = angles.AddRange,
        };
        byte[] three = Convert.FromHexString("3FC00000" + "FFFFFFFE" + "4008000000000000");

        tracked.Take(Osc.Bundle(
            Osc.Message("/listener/ypr", "fid", three), Osc.Message("/listener/ypr"), Osc.Message("/listener/ypr", 1),
            Osc.Message("/listener/yaw", "fid", three)));

        Assert.Equal([1.5, -2, 3], angles);
        Assert.Equal([("/listener/ypr", null)], held);
        Assert.Collection(
            reports, line => Assert.Contains("three numbers", line), line => Assert.Contains("one number", line));
    }

    [Fact]
    public void Only_a_note_takes_two_numbers()
    {
        List<(double, double)> played = [];
        var keyed = new OscDispatcher((address, number) => held.Add((address, number)), reports.Add, clock)
        {
            Play = (key, velocity) => played.Add((key, velocity)),
        };
        byte[] two = Convert.FromHexString("0000003C" + "42C80000");

        keyed.Take(Osc.Bundle(
            Osc.Message("/note", "if", two), Osc.Message("/note", 60), Osc.Message("/control/a", "if", two)));

        Assert.Equal([(60, 100)], played);
        Assert.Empty(held);
        Assert.Collection(
            reports, line => Assert.Contains("key and a velocity", line), line => Assert.Contains("one number", line));
    }

    [Fact]
    public void A_bundle_is_taken_in_order_without_its_bad_messages()
    {
        dispatcher.Take(Osc.Bundle(
            Osc.Message("/a", 1), Osc.Bundle(Osc.Message("/bad", 2), Osc.Message("/b")), Osc.Message("/c", float.NaN),
            Osc.Message("/d", "s", "x.y\0"u8.ToArray()), Osc.Message("/e", "TT"), "/old\0\0\0\0"u8.ToArray()));

        Assert.Equal([("/a", 1), ("/b", null), ("/old", null)], held);
        Assert.Equal(4, reports.Count);
    }

    [Fact]
    public void Nothing_of_a_malformed_packet_is_taken()
    {
        byte[] good = Osc.Message("/a", 1);
        byte[][] packets =
        [
            [], "hello"u8.ToArray(), "/abc"u8.ToArray(), good[..^1], Osc.Bundle(good, good)[..^1],
            [.. Osc.Bundle(good), 255, 255, 255, 252], Osc.Bundle(good, []),
            Enumerable.Range(0, 3000).Aggregate(good, (inner, _) => Osc.Bundle(inner)),
        ];

        Array.ForEach(packets, packet => dispatcher.Take(packet));

        Assert.Empty(held);
        Assert.Equal(packets.Length, reports.Count(report => report.Contains("malformed")));
    }

    [Fact]
    public void Reports_are_few_and_cannot_steer_the_terminal()
    {
        for (int i = 0; i <= 100; i++)
        {
            clock.Seconds = i / 100;
            dispatcher.Take(Osc.Message("/\u001b[2J\n", "b"));
        }

        Assert.Equal(21, reports.Count);
        Assert.Contains(@"/\u001b[2J", reports[0]);
        Assert.DoesNotContain(string.Concat(reports), char.IsControl);
        Assert.EndsWith("(and 80 more before it)", reports[^1]);
    }

    [Fact]
    public void A_flood_is_reported_once_and_costs_no_memory()
    {
        byte[] packet = Osc.Bundle([.. Enumerable.Repeat(Osc.Message("/a", 1), 3000)]);
        dispatcher.Take(packet);
        dispatcher.Take(packet);
        Allocation.AssertNone(() => dispatcher.Take(packet));

        Assert.Equal(5000, held.Count);
        Assert.Contains("a second", Assert.Single(reports));
        clock.Seconds = 1;
        dispatcher.Take(packet);
        Assert.Equal(8000, held.Count);
    }

    [Fact]
    public void Mutated_packets_are_read_or_refused() => Fuzzer.Run(
        "osc",
        [
            Osc.Message("/stream/a/pitch", 2),
            Osc.Bundle(Osc.Message("/a", "d", new byte[8]), Osc.Bundle(Osc.Message("/b", "T"), Osc.Message("/c"))),
        ],
        packet => OscPacket.Parse(packet));

    private sealed class StillClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
