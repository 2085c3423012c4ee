using System.Globalization;
using Grainer.Studio.Benchmarks;

// The argument is the minutes of dragging.
double minutes = args is [var given] ? double.Parse(given, CultureInfo.InvariantCulture) : 10;
Func<Measures, Task>[] all =
[
    studio => studio.Start(), studio => studio.Answer(), studio => studio.Frames(), studio => studio.Endure(minutes),
];
foreach (Func<Measures, Task> measure in all)
{
    var studio = new Measures();
    await studio.InitializeAsync();
    try
    {
        await measure(studio);
    }
    finally
    {
        await studio.DisposeAsync();
    }
}
