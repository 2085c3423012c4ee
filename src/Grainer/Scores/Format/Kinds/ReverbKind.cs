using Grainer.Ambisonics;
using Grainer.Reverb;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format.Kinds;

/// <summary>The reverb. Reading it loads its response.</summary>
internal sealed class ReverbKind : Kind<ReverbSettings>
{
    private static readonly Section<Plan> Table = new(_ => new Plan(new ReverbSettings()), Rules)
    {
        {
            "response", new ListKind<string>(NameKind.File, "a file, or a list of mono files", min: 1),
            "an impulse response: one file, or a mono file for each channel",
            p => p.Files, (p, v) => p with { Files = v }
        },
        {
            "format", new WordKind<Convention>(
                ["fuma", "ambix", "n3d"], [Convention.FuMa, Convention.AmbiX, Convention.N3D]),
            "the order and weights of the response's channels", p => p.Format, (p, v) => p with { Format = v }
        },
        {
            "normalize", Quantities.Switch, "whether the response is brought to the level of the built-in one",
            p => p.Reverb.Normalize, (p, v) => p with { Reverb = p.Reverb with { Normalize = v } }
        },
        {
            "decay", new NumberKind(Unit.Seconds, Limits.MinDecay, Limits.MaxDecay) { Usual = (0.2, 20, true) },
            "the seconds in which the built-in response falls by 60 dB",
            p => p.Reverb.Decay, (p, v) => p with { Reverb = p.Reverb with { Decay = v } }
        },
        {
            "order", Quantities.Order, "the Ambisonic order of the built-in response",
            p => p.Reverb.Order, (p, v) => p with { Reverb = p.Reverb with { Order = v } }
        },
        {
            "send", new NumberKind(Unit.Amplitude, 0, Limits.MaxGain) { Usual = (0.001, 1, true) },
            "the share of each grain that goes in",
            p => p.Reverb.Send, (p, v) => p with { Reverb = p.Reverb with { Send = v } }
        },
        {
            "delay", new NumberKind(Unit.Seconds, 0, Limits.MaxReverbDelay) { Usual = (0, 0.25, false) },
            "seconds by which the reverb comes late",
            p => p.Reverb.Delay, (p, v) => p with { Reverb = p.Reverb with { Delay = v } }
        },
        new Rivals("response", "decay"),
    };

    public override bool MayBeEmpty => true;

    public override string Sample => "{decay: 1.8}";

    public override ReverbSettings Read(Node node, Scope scope)
    {
        Plan plan = Table.Read(node, scope);
        if (plan.Files is null)
        {
            return plan.Reverb;
        }

        // After a mistake in the format, any will do to find the mistakes in the files.
        Convention? format = plan.Format ?? (node.Find("format") is { IsNull: false } ? Convention.FuMa : null);
        Node written = node.Find("response")!;
        ImpulseResponse? response = null;
        scope.Try("response", 0, written.Place, () =>
        {
            List<Node> names = written.Items ?? [written];
            string[] files = scope.ReadEach(names, name => ScorePaths.Find(name.Text!, scope.Folder));
            response = LoadedFiles.Get(scope.Files, files, format, () => ImpulseResponse.FromFiles(files, format));
            scope.InputFiles.AddRange(response.Files);
            scope.Warnings.AddRange(response.Warnings);
        });
        return plan.Reverb with { Response = response };
    }

    public override ReverbSettings Check(ReverbSettings value, Scope scope) =>
        Table.Check(new Plan(value), scope).Reverb;

    public override Schema Describe(Definitions definitions) => Table.Describe(definitions);

    private static void Rules(Plan plan, Review review)
    {
        bool recorded = plan.Files is not null || plan.Reverb.Response is not null;
        bool builtIn = plan.Reverb.Decay is not null;
        if (review.Trusts("response", "decay") && recorded == builtIn)
        {
            review.Report("decay", recorded
                ? "give a response or a decay, not both"
                : "a reverb needs a response, or a decay such as 1.8");
        }

        string[] idle = recorded ? ["order"] : ["format", "normalize"];
        foreach (string key in idle.Where(review.Gives))
        {
            review.Warn(key, $"the reverb's {key} has no effect with a {(recorded ? "response" : "decay")}");
        }
    }

    private sealed record Plan(ReverbSettings Reverb, IReadOnlyList<string>? Files = null, Convention? Format = null);
}
