namespace Grainer.Scores.Format.Kinds;

/// <summary>Beats a minute.</summary>
internal sealed class TempoKind : Kind<double>
{
    private static readonly NumberKind Number = NumberKind.Positive(Unit.Tempo, 100_000);

    // A faulty tempo leaves a stand-in, so that the times in beats are not reported as well.
    public override double Read(Node node, Scope scope) => scope.ReadOr(60, node, tempo => Number.Read(tempo, scope));

    public override double Check(double value, Scope scope) => Number.Check(value, scope);

    public override Schema Describe(Definitions definitions) => Number.Describe(definitions);
}
