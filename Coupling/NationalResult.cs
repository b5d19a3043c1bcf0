using System.Text.Json;
using FuturES.Data;
using FuturES.Data.Input;
using FuturES.Dispatch;
using FuturES.Optimization;

namespace FuturES.Coupling;

internal enum PlanStatus
{
    Converged,
    NotConverged,
    Infeasible,
    TimeLimit,
}

/// <summary>A national plan. Unless it converged, this is the last plan that was tried, or none.</summary>
public sealed record NationalResult : StudyResult
{
    internal NationalResult(NationalScenario scenario, PlanStatus outcome)
        : base(scenario) => Outcome = outcome;

    /// <inheritdoc/>
    public override string Status => JsonNamingPolicy.SnakeCaseLower.ConvertName(Outcome.ToString());

    /// <inheritdoc/>
    public override bool IsAcceptable => Outcome == PlanStatus.Converged;

    /// <summary>The years from the base year to the target year. Empty if no plan was found.</summary>
    public ImmutableArray<YearResult> Years { get; internal init; } = [];

    /// <summary>The rounds of the loop.</summary>
    public ImmutableArray<Round> Rounds { get; internal init; } = [];

    /// <summary>The target year, hour by hour. Null if no plan was found.</summary>
    public HourlyDispatch? Hourly { get; internal init; }

    internal PlanStatus Outcome { get; }

    /// <summary>The last expansion LP.</summary>
    internal LinearModel? Model { get; init; }
}

/// <summary>One year of a plan. Energy, cost and emissions are those of its hourly dispatch.</summary>
public sealed record YearResult
{
    internal YearResult()
    {
    }

    /// <summary>The calendar year.</summary>
    public int Year { get; internal init; }

    /// <summary>Consumption and grid losses.</summary>
    public double DemandMwh { get; internal init; }

    /// <summary>The load that is shed.</summary>
    public double UnservedMwh { get; internal init; }

    /// <summary>The hours in which load is shed.</summary>
    public double LossOfLoadHours { get; internal init; }

    /// <summary>The technologies, in the scenario's order.</summary>
    public ImmutableArray<TechnologyYear> Technologies { get; internal init; } = [];

    /// <summary>The output of all plants.</summary>
    public double GenerationMwh => Technologies.Sum(technology => technology.GenerationMwh);

    /// <summary>The cost of all plants, without that of shedding.</summary>
    public double Cost => Technologies.Sum(technology => technology.Cost.Total);

    /// <summary>Cost over generation; null if nothing is generated.</summary>
    public double? LcoePerMwh => GenerationMwh > 0 ? Cost / GenerationMwh : null;

    /// <summary>The renewable share of generation, from 0 to 1.</summary>
    public double RenewableShare => Share(technology => technology.IsRenewable);

    /// <summary>The CO₂ emitted, in tonnes.</summary>
    public double Co2T => Technologies.Sum(technology => technology.Co2T);

    /// <summary>The capital cost of what comes online.</summary>
    public double Investment => Technologies.Sum(technology => technology.Investment);

    internal double Share(Func<TechnologyYear, bool> counts) => GenerationMwh > 0 ? Technologies.Where(counts).Sum(technology => technology.GenerationMwh) / GenerationMwh : 0;
}

/// <summary>One technology in one year. Its capacity is last year's + new − retired − phased out.</summary>
public sealed record TechnologyYear
{
    internal TechnologyYear(string name) => Name = name;

    /// <summary>The technology.</summary>
    public string Name { get; }

    /// <summary>Whether it counts in the renewable share.</summary>
    public bool IsRenewable { get; internal init; }

    /// <summary>The capacity that stands.</summary>
    public double CapacityMw { get; internal init; }

    /// <summary>The capacity that comes online, committed builds included.</summary>
    public double NewMw { get; internal init; }

    /// <summary>The part of the new capacity that was committed.</summary>
    public double CommittedMw { get; internal init; }

    /// <summary>The capacity that reaches the end of its life.</summary>
    public double RetiredMw { get; internal init; }

    /// <summary>The capacity that closes early.</summary>
    public double PhasedOutMw { get; internal init; }

    /// <summary>As dispatched. With no capacity, that of a vanishingly small unit.</summary>
    public double CapacityFactor { get; internal init; }

    /// <summary>As dispatched.</summary>
    public double GenerationMwh { get; internal init; }

    /// <summary>Wind, sun or water that is neither used nor stored.</summary>
    public double SpillMwh { get; internal init; }

    /// <summary>The levelised cost at its capacity factor; null if it does not run.</summary>
    public double? LcoePerMwh { get; internal init; }

    /// <summary>The year's cost.</summary>
    public CostBreakdown Cost { get; internal init; }

    /// <summary>The capital cost of the new capacity.</summary>
    public double Investment { get; internal init; }

    /// <summary>The CO₂ emitted, in tonnes.</summary>
    public double Co2T { get; internal init; }

    /// <summary>The capacity factor that the expansion LP assumed.</summary>
    public double PlannedCapacityFactor { get; internal init; }

    /// <summary>The year's cost at that factor. These add up to the LP's objective.</summary>
    public double PlannedCost { get; internal init; }
}

/// <summary>One round of the loop: an expansion plan, and its dispatch.</summary>
public sealed record Round
{
    internal Round()
    {
    }

    /// <summary>Counted from 1.</summary>
    public int Number { get; internal init; }

    /// <summary>The largest difference between a planned and a dispatched capacity factor in the target year.</summary>
    public double MaxCapacityFactorChange { get; internal init; }

    /// <summary>The load shed in the years that are checked, summed over the weather years.</summary>
    public double UnservedMwh { get; internal init; }

    /// <summary>How many of those years shed load.</summary>
    public int YearsWithShedding { get; internal init; }

    /// <summary>The adequacy cuts in this round's LP.</summary>
    public int AdequacyCuts { get; internal init; }

    /// <summary>The charge in this round's LP for moving a MW of target-year capacity.</summary>
    public double AnchorCostPerMw { get; internal init; }

    /// <summary>The LP's objective, without that charge.</summary>
    public double PlannedCost { get; internal init; }

    /// <summary>The round in a line, for a log.</summary>
    public override string ToString() => Invariant($"Round {Number}: capacity factors differ by up to {MaxCapacityFactorChange:0.0000}; ")
        + (YearsWithShedding == 0 ? "no load shed" : $"{Wording.Energy(UnservedMwh)} shed in {Wording.Count(YearsWithShedding, "year")}");
}
