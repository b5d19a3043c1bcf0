using FuturES.Data;

namespace FuturES.Expansion;

/// <summary>One expansion LP: a scenario, and what the coupling has learnt so far.</summary>
/// <param name="Scenario">Technologies, demand and policies.</param>
/// <param name="Factors">The capacity factors to plan with.</param>
internal sealed record ExpansionProblem(NationalScenario Scenario, CapacityFactors Factors)
{
    public ImmutableArray<CapacityFloor> Floors { get; init; } = [];

    public Anchor? Anchor { get; init; }
}

/// <summary>Capacity factors by technology, on a straight line from the base year's to the target year's.</summary>
internal sealed record CapacityFactors(ImmutableArray<double> BaseYear, ImmutableArray<double> TargetYear)
{
    public double At(NationalScenario scenario, int plant, int year) => year == scenario.TargetYear
        ? TargetYear[plant]
        : double.Lerp(BaseYear[plant], TargetYear[plant], (double)(year - scenario.BaseYear) / (scenario.TargetYear - scenario.BaseYear));
}

/// <summary>Σ_g credit_g · P_g,year ≥ required: the mean power that the fleet must be able to give in some of a year's hours.</summary>
internal sealed record CapacityFloor(int Year, ImmutableArray<double> CreditPerMw, double RequiredMw, double Hours)
{
    /// <summary>The number of the cut that it comes from, which names its row.</summary>
    public int Cut { get; init; }
}

/// <summary>A charge on moving the target year's capacities away from an earlier plan's.</summary>
/// <param name="CapacityMw">The earlier plan's capacities.</param>
/// <param name="CostPerMw">The charge for each MW of difference.</param>
internal sealed record Anchor(ImmutableArray<double> CapacityMw, double CostPerMw);
