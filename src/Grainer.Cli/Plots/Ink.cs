using ScottPlot;

namespace Grainer.Cli.Plots;

/// <summary>The colours and shapes of all pictures.</summary>
internal static class Ink
{
    /// <summary>How much of the <see cref="Map"/> stands out on white, before its yellow end.</summary>
    public const double DarkShare = 0.85;

    public static readonly Color Text = Color.FromHex("#22262E"), Faint = Color.FromHex("#5F6672");
    public static readonly Color Frame = Color.FromHex("#AEB4BE"), Grid = Color.FromHex("#ECEEF2");
    public static readonly IColormap Map = new ScottPlot.Colormaps.Viridis();

    public static readonly IColormap Greys =
        new ScottPlot.Colormaps.CustomInterpolated(Color.FromHex(["#E4E6EA", "#7C838F"]));

    // Okabe and Ito, "Color Universal Design", without the yellow, which is faint on white.
    private static readonly Color[] Colours =
        Color.FromHex(["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000"]);

    // Five shapes and seven colours come round together only after 35 streams.
    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledTriangleUp, MarkerShape.FilledSquare, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    public static Color Colour(int series) => Colours[series % Colours.Length];

    public static MarkerShape Shape(int series) => Shapes[series % Shapes.Length];
}
