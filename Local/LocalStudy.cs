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

        var solving = new Solving(model, options with { StatedGap = options.StatedGap ?? scenario.Gap }, progress, cancellation);
        Solution solution = solving.Run();
        if (solution.Values.IsEmpty)
        {
            return solution.Status == SolveStatus.TimeLimit ? Without("time_limit", "The time limit ran out before any design was found.")
                : Infeasibility.Explain(model, cancellation) is { IsEmpty: false } reasons ? Without("infeasible", ["No design meets all the constraints.", .. reasons])
                : Without("unbounded", "The cost has no lower limit: something earns money at any size.", "Give each technology a potential_mw, or each grid a capacity_mw.");
        }

        LocalResult result = Accounts.Draw(model, solution, solving.Unruled);
        result = result with { Solver = ISolver.Describe(options.Kind) + (solving.WasDecomposed ? ", decomposed" : "") };
        return Replay.Of(result, cancellation)?.AddTo(result) ?? result;
    }
}
