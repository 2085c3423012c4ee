namespace Grainer.Scores.Format.Kinds;

/// <summary>Curves by name. The rules on their points are those of <see cref="Curve.FromPoints"/>.</summary>
internal sealed class CurvesKind : Kind<IReadOnlyDictionary<string, Curve>>
{
    public override bool MayBeEmpty => true;

    /// <summary>Reads the name of a curve, or its points with y in a unit.</summary>
    public static Curve ReadCurve(Node node, Unit unit, Scope scope)
    {
        if (node.Text is not null)
        {
            return scope.Score.FindCurve(NameKind.Curve.Read(node, scope))!;
        }

        List<Node> points = node.Items ?? throw node.IsNot("a list of points, such as [[0, 0], [1, 1]]");
        return Curve.FromPoints(scope.ReadEach(points, point => point.Items switch
        {
            [var x, var y] => new CurvePoint(Unit.Share.Read(x, scope), unit.Read(y, scope)),
            [var x, var y, var bend] =>
                new CurvePoint(Unit.Share.Read(x, scope), unit.Read(y, scope), Unit.None.Read(bend, scope)),
            _ => throw point.IsNot("a point, [x, y] or [x, y, bend]"),
        }));
    }

    public override IReadOnlyDictionary<string, Curve> Read(Node node, Scope scope)
    {
        Dictionary<string, Curve> curves = [];
        foreach (Node.Entry entry in node.Named("named curves, such as up: [[0, 0], [1, 1]]"))
        {
            // A faulty curve keeps its name, so that its uses are not reported as well.
            curves[entry.Name] = Curve.Ramp;
            Node points = entry.Value;
            scope.Try(entry.Name, 0, points.Place, () => curves[entry.Name] = ReadCurve(points, Unit.Share, scope));
        }

        return curves;
    }

    public override IReadOnlyDictionary<string, Curve> Check(IReadOnlyDictionary<string, Curve> value, Scope scope) =>
        value;

    /// <summary>The schema of what <see cref="ReadCurve"/> reads.</summary>
    public static Schema DescribeCurve(Unit unit, Definitions definitions)
    {
        Schema Number(Unit of) => Schema.AnyOf(Schema.Of("number"), of.Describe(definitions));
        Schema x = new NumberKind(Unit.Share, 0, 1).Describe(definitions);
        Schema point = Schema.Point(x, Number(unit), Number(Unit.None));
        return Schema.AnyOf(NameKind.Curve.Describe(definitions), Schema.List(point, 2));
    }

    public override Schema Describe(Definitions definitions) => Schema.Named(DescribeCurve(Unit.Share, definitions));
}
