using FuturES.Data;
using FuturES.Local.Core;
using FuturES.Local.Microgrid;
using FuturES.Optimization;

namespace FuturES.Local;

/// <summary>Builds a local scenario's model, solves it, and prices its caps.</summary>
internal static class LocalStudy
{
    public static LocalResult Run(LocalScenario scenario, SolverOptions options, IProgress<string>? progress, CancellationToken cancellation)
    {
        var model = new LocalModel(scenario, Timeline.Of(scenario));
        LocalResult Without(string status, params IEnumerable<string> messages) =>
            new(scenario, status, model.Timeline) { Messages = [.. messages], Solver = ISolver.Describe(options.Kind), Model = model.Lp };

        var solving = new Solving(model, options, progress, cancellation);
        Solution solution = solving.Run();
        if (solution.Values.IsEmpty)
        {
            return solution.Status == SolveStatus.TimeLimit ? Without("time_limit", "The time limit ran out before any design was found.")
                : Infeasibility.Explain(model, cancellation) is { IsEmpty: false } reasons ? Without("infeasible", ["No design meets all the constraints.", .. reasons])
                : Without("unbounded", "The cost has no lower limit: something earns money at any size.", "Give each technology a potential_mw, or each grid a capacity_mw.");
        }

        bool lacksPrices = solution is { Status: SolveStatus.Optimal, Duals.IsEmpty: true } && model.CapRows.Count > 0;
        Solution priced = !solving.WasDecomposed && (model.Lp.HasIntegers || lacksPrices) ? WithChoicesFixed(model, solution, cancellation) : solution;
        LocalResult result = Accounts.Draw(model, priced, solution.Status == SolveStatus.Optimal, Gap(model.Lp, solution, options, cancellation));
        result = result with { Solver = ISolver.Describe(options.Kind) + (solving.WasDecomposed ? ", decomposed" : "") };
        return Replay.Of(result, cancellation)?.AddTo(result) ?? result;
    }

    // Where the solver states none: the gap that it was asked for or, if it was cut short, that to the relaxed problem.
    private static double Gap(LinearModel lp, Solution solution, SolverOptions options, CancellationToken cancellation) => solution switch
    {
        { Gap: not double.NaN } => solution.Gap,
        { Status: SolveStatus.Optimal } => lp.HasIntegers ? options.Gap : 0,
        _ when lp.HasIntegers => Math.Abs(1 - (ISolver.SolveOnce(lp.WithoutIntegers(), new SolverOptions(), cancellation).Objective / solution.Objective)),
        _ => double.NaN,
    };

    // With its yes-or-no choices fixed the problem is an LP, which has duals. A solver takes 0.000001 for "no", which times
    // a huge potential is a whole plant for free. That shows here, as a design that is dearer than claimed or impossible.
    private static Solution WithChoicesFixed(LocalModel model, Solution found, CancellationToken cancellation)
    {
        Solution exact = ISolver.SolveOnce(model.Lp.WithoutIntegers(found), new SolverOptions(), cancellation);
        double turnover = model.Costs.Values.Sum(cost => Math.Abs(found[cost]));
        if (exact.Status == SolveStatus.Optimal && exact.Objective - found.Objective <= 1e-4 * (turnover + model.Lp.CostUnit))
        {
            return exact;
        }

        IEnumerable<string> loosest = model.Assets.Where(each => found[each.Size] > 0 && double.IsFinite(each.Asset.Sizing.MaxNew) && each.Asset.Sizing.MaxNew > 1000 * found[each.Size])
            .Select(each => each.Asset.Name).DefaultIfEmpty("each technology");
        throw new SolverException(
            $"A potential is so far above the size that is needed that the solver cannot tell yes from no. Lower the potential of {string.Join(", ", loosest)} to within a hundred times what could be built.");
    }
}
