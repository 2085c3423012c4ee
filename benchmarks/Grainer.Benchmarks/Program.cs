using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Grainer.Benchmarks.Peers;
using Perfolizer.Horology;

namespace Grainer.Benchmarks;

/// <summary>Runs a comparison by its name, or else hands the line to BenchmarkDotNet.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        try
        {
            return args switch
            {
                ["csound", .. var rest] => CsoundComparison.Run(rest),
                ["partials", .. var rest] => PartialsComparison.Run(rest),
                ["playing", .. var rest] => Scenes.LongPlaying.Run(rest),
                ["listening", .. var rest] => Scenes.Listening.Run(rest),
                ["dragging", .. var rest] => Scenes.Dragging.Run(rest),
                _ => RunBenchmarks(args is [] ? ["--filter", "*"] : args),
            };
        }
        catch (GrainerException fault)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }

    private static int RunBenchmarks(string[] args)
    {
        Job brief = Job.Default.WithWarmupCount(3).WithIterationCount(7).WithMinInvokeCount(1).WithUnrollFactor(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(150)).WithEvaluateOverhead(false);

        IConfig config = DefaultConfig.Instance
            .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
            .HideColumns(Column.RatioSD, Column.AllocRatio, Column.Median);

        // In process there is no project to generate and build for each run.
        if (args.Contains("--job") || args.Contains("-j"))
        {
            args = [.. args, "--inProcess"];
        }
        else
        {
            config = config.AddJob(brief.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
        }

        Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config)];
        return summaries.Any(each => each.HasCriticalValidationErrors || each.Reports.Any(run => !run.Success)) ? 1 : 0;
    }
}
