using System.Diagnostics;
using FuturES.Data.Input;
using FuturES.Data.Local;
using FuturES.Local.Core.Constraints;
using FuturES.Local.Microgrid;
using FuturES.Optimization;
using FuturES.Optimization.Decomposition;

namespace FuturES.Local.Core;

/// <summary>Solves a local model, whole or decomposed, and again whenever the solution shows that a rule must be added.</summary>
internal sealed class Solving(LocalModel model, SolverOptions options, IProgress<string>? progress, CancellationToken cancellation)
{
    private const int LeastColumnsToDive = 5000;

    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan reported;

    /// <summary>Whether the last solution came from a decomposition.</summary>
    public bool WasDecomposed { get; private set; }

    /// <summary>Sites and meters that still send and receive at once, as time ran out.</summary>
    public ImmutableArray<string> Unruled { get; private set; } = [];

    private SolverOptions Left => options with { TimeLimit = options.TimeLimit - clock.Elapsed };

    public Solution Run()
    {
        progress?.Report(Invariant($"Solving for {model.Lp.Columns.Length:N0} variables over {model.Timeline.Steps:N0} steps."));
        var exchanges = new SendOrReceive(model);
        Solution solution = Once();
        while (solution.Status == SolveStatus.Optimal && OneWayAtATime.AddWhereBroken(model, solution) | exchanges.AddWhereBroken(solution))
        {
            string wasteful = Wording.List([.. model.Assets.Where(each => each.OneWaySteps.Count > 0).Select(each => each.Asset.Name), .. exchanges.Broken(solution)]);
            progress?.Report($"It pays to run {wasteful} both ways at once. Ruling that out can take very long: if so, allow dumping, or set --gap or --time-limit.");
            solution = Once();
        }

        Unruled = solution.Values.IsEmpty ? [] : [.. exchanges.Broken(solution)];
        return solution;
    }

    private Solution Once()
    {
        SolveMethod method = model.Scenario.Method;
        bool decomposes = TimeBlocks.IsPossible(model, options) && (method == SolveMethod.Auto ? TimeBlocks.Pays(model, options) : method == SolveMethod.Decomposed);
        Solution? solution = decomposes && Sketch.Of(model.Scenario, model.Timeline, cancellation) is { } sketch ? Benders.Solve(model.Lp, TimeBlocks.Of(model, sketch), Left, Report, cancellation) : null;
        WasDecomposed = solution is not null;
        if (!WasDecomposed && (decomposes || method == SolveMethod.Decomposed))
        {
            progress?.Report($"{(decomposes ? "Decomposition found no design" : "Decomposition needs HiGHS, and no yes-or-no choices within the steps")}, so the problem is solved whole.");
        }

        return solution ?? Whole(Left);
    }

    private Solution Whole(SolverOptions left)
    {
        var families = Families();
        bool dives = options.Kind == SolverKind.Highs && !model.HasChoicesInSteps && model.Lp.Columns.Length >= LeastColumnsToDive && families.Exists(family => family.Members.Length > 2);
        Solution found = left.TimeLimit <= TimeSpan.Zero ? new Solution(SolveStatus.TimeLimit) : dives ? Dive.Solve(model.Lp, families, left, progress, cancellation) : ISolver.SolveOnce(model.Lp, left, cancellation);
        if (found.Values.IsEmpty)
        {
            return found;
        }

        found = found with { Gap = Gap(model.Lp, found) };
        bool lacksPrices = found is { Status: SolveStatus.Optimal, Duals.IsEmpty: true } && model.CapRows.Count > 0;
        return model.Lp.HasIntegers || lacksPrices ? WithChoicesFixed(found) : found;
    }

    // The choices of one type of unit, or of one network's pipes, with what they cost whether they run or not.
    private List<(Variable[] Members, LinearExpression Cost)> Families() => [.. model.Assets.Where(each => each is { IsBuilt: not null, Asset.Sizing.FixedNew: null })
        .Select(each => (Family: each.Asset.Type, each.Asset.Name, Choice: each.IsBuilt!.Value))
        .Concat(model.Pipes.Select(pipe => (Family: pipe.Network.Name, pipe.Name, Choice: pipe.IsLaid)))
        .GroupBy(member => member.Family, (_, members) => (
            members.Select(member => member.Choice).ToArray(),
            model.Costs.Where(cost => cost.Key.Kind is CostKind.Capital or CostKind.Fixed && members.Any(member => member.Name == cost.Key.Component)).Aggregate(new LinearExpression(), (sum, cost) => sum.Add(cost.Value))))];

    private void Report(Progress state)
    {
        if (clock.Elapsed - reported >= BetweenReports)
        {
            reported = clock.Elapsed;
            progress?.Report(Invariant($"Round {state.Round}: about {Wording.Amount(state.Cost)} a year{(double.IsFinite(state.Bound) ? $", and at least {Wording.Amount(state.Bound)}" : "")}."));
        }
    }

    // Where the solver states none: the gap that it was asked for or, if it was cut short, that to the relaxed problem.
    private double Gap(LinearModel lp, Solution solution) => solution switch
    {
        { Gap: not double.NaN } => solution.Gap,
        { Status: SolveStatus.Optimal } => lp.HasIntegers ? options.Gap : 0,
        _ when lp.HasIntegers => Math.Abs(1 - (ISolver.SolveOnce(lp.WithoutIntegers(), new SolverOptions(), cancellation).Objective / solution.Objective)),
        _ => double.NaN,
    };

    // With its yes-or-no choices fixed the problem is an LP, which has duals. A solver takes 0.000001 for "no", which times
    // a huge potential is a whole plant for free. That shows here, as a design that is dearer than claimed or impossible.
    private Solution WithChoicesFixed(Solution found)
    {
        Solution exact = ISolver.SolveOnce(model.Lp.WithoutIntegers(found), new SolverOptions(), cancellation);
        double turnover = model.Costs.Values.Sum(cost => Math.Abs(found[cost]));
        if (exact.Status == SolveStatus.Optimal && exact.Objective - found.Objective <= 1e-4 * (turnover + model.Lp.CostUnit))
        {
            return exact with { Status = found.Status, Gap = found.Gap };
        }

        IEnumerable<string> loosest = model.Assets.Where(each => found[each.Size] > 0 && double.IsFinite(each.Asset.Sizing.MaxNew) && each.Asset.Sizing.MaxNew > 1000 * found[each.Size])
            .Select(each => each.Asset.Name).DefaultIfEmpty("each technology");
        throw new SolverException(
            $"A potential is so far above the size that is needed that the solver cannot tell yes from no. Lower the potential of {string.Join(", ", loosest)} to within a hundred times what could be built.");
    }
}
