using System.Diagnostics;
using FuturES.Data;
using FuturES.Local.Core;
using FuturES.Local.Core.Constraints;
using FuturES.Optimization;

namespace FuturES.Local;

/// <summary>Builds a local scenario's model, solves it, and prices its caps.</summary>
internal static class LocalStudy
{
    public static LocalResult Run(LocalScenario scenario, SolverOptions options, IProgress<string>? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var model = new LocalModel(scenario, Timeline.Of(scenario));
        LocalResult Without(string status, params IEnumerable<string> messages) =>
            new(scenario, status, model.Timeline) { Messages = [.. messages], Solver = ISolver.Describe(options.Kind), Model = model.Lp };

        Solution solution;
        do
        {
            string[] wasteful = [.. model.Assets.Where(each => each.OneWaySteps.Count > 0).Select(each => each.Asset.Name)];
            progress?.Report(wasteful.Length == 0
                ? Invariant($"Solving for {model.Lp.Columns.Length:N0} variables over {model.Timeline.Steps:N0} steps.")
                : $"It pays to waste energy by running {string.Join(" and ", wasteful)} both ways at once. Ruling that out can take very long: if so, allow dumping, or set --gap or --time-limit.");
            TimeSpan? left = options.TimeLimit - clock.Elapsed;
            solution = left <= TimeSpan.Zero ? new Solution(SolveStatus.TimeLimit) : ISolver.SolveOnce(model.Lp, options with { TimeLimit = left }, cancellation);
        }
        while (solution.Status == SolveStatus.Optimal && OneWayAtATime.AddWhereBroken(model, solution));

        if (solution.Values.IsEmpty)
        {
            return solution.Status == SolveStatus.TimeLimit ? Without("time_limit", "The time limit ran out before any design was found.")
                : Infeasibility.Explain(model, cancellation) is { IsEmpty: false } reasons ? Without("infeasible", ["No design meets all the constraints.", .. reasons])
                : Without("unbounded", "The cost has no lower limit: something earns money at any size.", "Give each technology a potential_mw, or each grid a capacity_mw.");
        }

        // With its yes-or-no choices fixed the problem is an LP, which has duals, and no residues of the integer tolerance.
        Solution priced = solution.Duals.IsEmpty ? ISolver.SolveOnce(model.Lp.WithoutIntegers(solution), new SolverOptions(), cancellation) : solution;
        double gap = !double.IsNaN(solution.Gap) ? solution.Gap
            : solution.Status == SolveStatus.Optimal ? options.Gap
            : Math.Abs(1 - (ISolver.SolveOnce(model.Lp.WithoutIntegers(), new SolverOptions(), cancellation).Objective / solution.Objective));
        return Accounts.Draw(model, priced.Status == SolveStatus.Optimal ? priced : solution, solution.Status == SolveStatus.Optimal, gap) with { Solver = ISolver.Describe(options.Kind) };
    }
}
