using FuturES.Data;
using FuturES.Data.Input;
using FuturES.Dispatch;
using FuturES.Dispatch.Adequacy;
using FuturES.Expansion;
using FuturES.Optimization;

namespace FuturES.Coupling;

/// <summary>
/// Plans with assumed capacity factors, dispatches the plan, and plans again with the target year's dispatched factors,
/// until the two agree and no load is shed. Adequacy cuts make the plan buy firm capacity; anchoring stops it cycling.
/// </summary>
internal sealed class CapacityFactorLoop
{
    private readonly NationalScenario scenario;
    private readonly NationalSystem system;

    // The base weather year, which gives the capacity factors, and then the others.
    private readonly NationalSystem[] weathers;
    private readonly ImmutableArray<int> checkedYears;
    private readonly CutPool pool;
    private readonly ExpansionStep expansion;
    private readonly DispatchPool dispatch;
    private readonly CancellationToken cancellation;
    private readonly List<Round> rounds = [];

    // The last dispatched factors, if they left the LP without a plan.
    private CapacityFactors? refusedFactors;
    private DispatchResult[] lastDispatch = [];

    private CapacityFactorLoop(NationalScenario scenario, SolverOptions solver, CancellationToken cancellation)
    {
        (this.scenario, this.cancellation) = (scenario, cancellation);
        system = new NationalSystem(scenario);
        ImmutableArray<WeatherYear> others = WeatherYear.Others(scenario);
        weathers = others.Length <= Limits.PlanningWeatherYears
            ? [system, .. others.Select(weather => system.Under(weather))]
            : throw new InputException(scenario.Name, 0, Invariant($"a plan takes at most {Limits.PlanningWeatherYears} weather years, and this has {others.Length:N0}. Plan for fewer, and check on all."));
        checkedYears = scenario.Coupling.Adequacy == AdequacyRule.EveryYear ? [.. scenario.Years] : [scenario.TargetYear];
        pool = new CutPool(system, checkedYears);
        expansion = new ExpansionStep(pool, solver, cancellation);
        dispatch = new DispatchPool(scenario.Steps, solver.Threads, cancellation);
    }

    private bool IsLiteral => scenario.Coupling.Adequacy == AdequacyRule.Off;

    public static NationalResult Run(NationalScenario scenario, SolverOptions solver, IProgress<Round>? progress, CancellationToken cancellation)
    {
        var loop = new CapacityFactorLoop(scenario, solver, cancellation);
        var (status, plan, reasons) = loop.Iterate(progress);
        NationalResult result = Accounts.Open(scenario, status, [.. loop.rounds], reasons) with { Solver = ISolver.Describe(solver.Kind), Model = loop.expansion.LastModel?.Lp };
        if (plan is null)
        {
            return result;
        }

        // The results cover every year, whichever years the loop checked.
        DispatchResult[] years = loop.checkedYears.Length == plan.Years.Length ? loop.lastDispatch : loop.dispatch.Run(loop.Systems(plan, scenario.Years));
        return Accounts.Close(result, plan, years) with { Hourly = loop.dispatch.Hourly(loop.Systems(plan, [scenario.TargetYear]))[0] };
    }

    private PowerSystem[] Systems(ExpansionPlan plan, IEnumerable<int> years) => [.. years.Select(year => system.In(year, plan.CapacityMw(year)))];

    private (PlanStatus Status, ExpansionPlan? Plan, ImmutableArray<string> Reasons) Iterate(IProgress<Round>? progress)
    {
        var problem = new ExpansionProblem(scenario, system.StartingFactors());
        ExpansionPlan? last = null;
        while (rounds.Count < scenario.Coupling.MaxRounds)
        {
            if (Plan(problem, last) is not { } plan)
            {
                return expansion.IsOutOfTime ? (PlanStatus.TimeLimit, last, []) : (PlanStatus.Infeasible, last, expansion.Explain(problem with { Factors = system.StartingFactors() }));
            }

            PowerSystem[] systems = [.. weathers.SelectMany(weather => checkedYears.Select(year => weather.In(year, plan.CapacityMw(year))))];
            DispatchResult[] years = dispatch.Run(systems);
            lastDispatch = years[..checkedYears.Length];
            ImmutableArray<double> dispatched = [.. lastDispatch[^1].Units.Select(unit => unit.CapacityFactor)];
            Round round = Record(plan, years, dispatched);
            progress?.Report(round);
            bool factorsAgree = round.MaxCapacityFactorChange <= scenario.Coupling.Tolerance;
            if (factorsAgree && round.YearsWithShedding == 0)
            {
                return (PlanStatus.Converged, plan, []);
            }

            int cutsFound = IsLiteral ? 0 : AddCuts(systems, years);
            if (cutsFound == 0 && round.MaxCapacityFactorChange < 1e-9)
            {
                return (PlanStatus.NotConverged, plan, WhyNotConverged("Further rounds would repeat this one."));
            }

            problem = new ExpansionProblem(scenario, plan.Problem.Factors with { TargetYear = dispatched }) { Anchor = NextAnchor(plan, factorsAgree) };
            last = plan;
        }

        return (PlanStatus.NotConverged, last, WhyNotConverged(IsLiteral || refusedFactors is not null ? null : "Raise coupling.max_rounds to go on."));
    }

    // Low factors can leave the annual balance without a plan although adequate fleets exist, so the step is shortened until it has one.
    private ExpansionPlan? Plan(ExpansionProblem problem, ExpansionPlan? last)
    {
        refusedFactors = null;
        ExpansionPlan? plan = expansion.Solve(problem);
        if (plan is not null || last is null)
        {
            return plan;
        }

        refusedFactors = problem.Factors;
        CapacityFactors before = last.Problem.Factors;
        CapacityFactors halfway = before with { TargetYear = [.. before.TargetYear.Zip(problem.Factors.TargetYear, (a, b) => (a + b) / 2)] };
        return expansion.Solve(problem with { Factors = halfway })
            ?? expansion.Solve(problem with { Factors = before })
            ?? expansion.Solve(problem with { Factors = system.StartingFactors() });
    }

    private Round Record(ExpansionPlan plan, DispatchResult[] years, ImmutableArray<double> dispatched)
    {
        rounds.Add(new Round
        {
            Number = rounds.Count + 1,
            MaxCapacityFactorChange = dispatched.Zip(plan.Problem.Factors.TargetYear, (a, b) => Math.Abs(a - b)).Max(),
            UnservedMwh = scenario.PerYear(years.Sum(year => year.UnservedMwh)),
            YearsWithShedding = years.Index().Where(year => year.Item.UnservedMwh > 0).DistinctBy(year => year.Index % checkedYears.Length).Count(),
            AdequacyCuts = pool.Floors.Length,
            AnchorCostPerMw = plan.Problem.Anchor?.CostPerMw ?? 0,
            PlannedCost = plan.Cost,
        });
        return rounds[^1];
    }

    private int AddCuts(PowerSystem[] systems, DispatchResult[] years)
    {
        AdequacyCut[] cuts = [.. dispatch.Analyse([.. systems.Where((_, index) => years[index].UnservedMwh > 0)], (each, finder) => finder.Find(each, 0, cancellation)).SelectMany(found => found)];
        pool.Add(cuts);
        return cuts.Length;
    }

    // The charge starts when the change first stops falling, at 1 % of the plan's mean yearly cost of a MW, and doubles each time that it does so again.
    private Anchor? NextAnchor(ExpansionPlan plan, bool factorsAgree)
    {
        double cost = plan.Problem.Anchor?.CostPerMw ?? 0;
        if (!IsLiteral && !factorsAgree && rounds is [.., Round before, Round now] && now.MaxCapacityFactorChange >= 0.9 * before.MaxCapacityFactorChange)
        {
            double meanCostPerMw = Math.Max(1, plan.Cost / Math.Max(1e-6, plan.Years.Sum(year => year.Sum(plant => plant.CapacityMw))));
            cost = cost == 0 ? 0.01 * meanCostPerMw : Math.Min(2 * cost, 1e4 * meanCostPerMw);
        }

        return cost == 0 ? null : new Anchor(plan.CapacityMw(scenario.TargetYear), cost);
    }

    private ImmutableArray<string> WhyNotConverged(string? advice)
    {
        Round round = rounds[^1];
        var reasons = new List<string>();
        if (round.MaxCapacityFactorChange > scenario.Coupling.Tolerance)
        {
            reasons.Add(Invariant($"Planned and dispatched capacity factors differ by up to {round.MaxCapacityFactorChange:0.0000}; the tolerance is {scenario.Coupling.Tolerance}."));
        }

        if (round.YearsWithShedding > 0)
        {
            reasons.Add($"The last plan sheds {Wording.Energy(round.UnservedMwh)} in {Wording.Count(round.YearsWithShedding, "checked year")}."
                + (IsLiteral ? " With coupling.adequacy off, nothing makes the plan buy firm capacity."
                    : scenario.Dispatch.ReserveCurve ? ""
                    : " Without dispatch.reserve_curve, stores may be empty when they are needed."));
        }

        if (refusedFactors is not null)
        {
            reasons.Add("At the dispatched capacity factors, interpolated from the base year's, the annual energy balance has no plan:");
            reasons.AddRange(expansion.Explain(new ExpansionProblem(scenario, refusedFactors)));
        }

        return advice is null ? [.. reasons] : [.. reasons, advice];
    }
}
