namespace FuturES.Expansion;

/// <summary>One technology in one year: capacity = last year's + committed + built − retired − phased out.</summary>
internal readonly record struct PlannedCapacity(double CapacityMw, double CommittedMw, double BuiltMw, double RetiredMw, double PhasedOutMw);

/// <summary>A solved expansion LP.</summary>
/// <param name="Problem">What was solved.</param>
/// <param name="Years">By year from the base year, then by technology.</param>
/// <param name="Cost">The objective without the terms that only steer the solver: Z of equation 2.</param>
internal sealed record ExpansionPlan(ExpansionProblem Problem, ImmutableArray<ImmutableArray<PlannedCapacity>> Years, double Cost)
{
    public ImmutableArray<PlannedCapacity> this[int year] => Years[year - Problem.Scenario.BaseYear];

    public ImmutableArray<double> CapacityMw(int year) => [.. this[year].Select(plant => plant.CapacityMw)];
}
