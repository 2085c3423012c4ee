namespace Grainer.Scores.Format.Kinds;

/// <summary>One curve: its name, or its points with y in a unit.</summary>
internal sealed class CurveKind(Unit unit) : Kind<Curve>
{
    public override Curve Read(Node node, Scope scope) => CurvesKind.ReadCurve(node, unit, scope);

    public override Curve Check(Curve value, Scope scope) => value;

    public override Schema Describe(Definitions definitions) => CurvesKind.DescribeCurve(unit, definitions);
}
