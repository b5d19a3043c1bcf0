using System.Diagnostics;
using FuturES.Coupling;
using FuturES.Optimization;
using FuturES.Optimization.Highs;
using FuturES.Studies;
using FuturES.Tests.Support;

namespace FuturES.Benchmarks;

/// <summary>The least-cost method beside one LP over every hour, on ever more of Chile's years until the LP runs out of time. One run each.</summary>
internal static class LeastCost
{
    private static readonly SolverOptions TenMinutes = new() { TimeLimit = TimeSpan.FromMinutes(10) };

    public static void Measure(string[] lengths)
    {
        Console.WriteLine("| Years | Least-cost (s) | LP by simplex (s) | LP by interior point (s) | Ratio to the faster | Dearer by (%) |\n|---|---|---|---|---|---|");
        foreach (int years in lengths.Length > 0 ? lengths.Select(length => int.Parse(length, CultureInfo.InvariantCulture)) : [2, 4, 6, 9, 12, 18, 24, 36])
        {
            var scenario = Study.Load("chile/least-cost", new() { Settings = [Invariant($"horizon.target_year={2014 + years}")] });
            var clock = Stopwatch.StartNew();
            var result = (NationalResult)Study.Run(scenario);
            double seconds = clock.Elapsed.TotalSeconds;

            // HiGHS uses one core, so its two methods run side by side. Building the LP is not counted.
            LinearModel lp = SingleLp.Beside(result).Lp;
            var solves = ((HighsTuning[])[HighsTuning.Usual, HighsTuning.InteriorPoint]).AsParallel().AsOrdered().Select(tuning => Solve(lp, tuning)).ToList();
            string Shown(int method) => solves[method].Seconds is { } taken ? Invariant($"{taken:0.0}") : "over 600";
            var (fastest, cost) = solves.MinBy(solve => solve.Seconds ?? double.PositiveInfinity);
            Console.WriteLine(Invariant($"| {years} | {seconds:0.00} | {Shown(0)} | {Shown(1)} | {fastest / seconds:0} | {100 * ((result.Metrics["planned_cost"] / cost) - 1):0.00} |"));
            if (fastest is null)
            {
                return;
            }
        }
    }

    private static (double? Seconds, double? Cost) Solve(LinearModel lp, HighsTuning tuning)
    {
        var clock = Stopwatch.StartNew();
        using var solver = new HighsSolver(lp, TenMinutes, tuning);
        return solver.Solve(default) is { Status: SolveStatus.Optimal } solution ? (clock.Elapsed.TotalSeconds, solution.Objective) : (null, null);
    }
}
