using System.CommandLine;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Cli.Commands.Flags;

/// <summary><c>--set</c>, which holds a control at a number.</summary>
internal sealed class SetFlag : Option<string[]>
{
    public SetFlag() : base("--set") =>
        (HelpName, Description) = ("NAME=NUMBER", "Hold one of the controls; may be repeated");

    /// <summary>The score with those controls held. It is still to be checked.</summary>
    public Score Apply(ParseResult line, Score score)
    {
        foreach (string setting in line.GetValue(this) ?? [])
        {
            int cut = setting.LastIndexOf('=');
            if (cut <= 0)
            {
                throw new UsageException($"--set takes a name and a number, as in --set tension=0.8, not '{setting}'");
            }

            try
            {
                double number = Unit.Any.Read(new Node(default) { Text = setting[(cut + 1)..] }, new Scope(score));
                score = score.Set(setting[..cut].Trim(), number);
            }
            catch (GrainerException mistake)
            {
                throw new GrainerException($"--set {setting}: {mistake.Message}", mistake);
            }
        }

        return score;
    }
}
