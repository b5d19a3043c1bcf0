using FuturES.Data;
using FuturES.Dispatch;
using FuturES.Expansion;

namespace FuturES.Coupling;

/// <summary>Turns a year of a national scenario and a fleet into something to dispatch. Every year has the same series.</summary>
internal sealed class NationalSystem
{
    private readonly NationalScenario scenario;
    private readonly ImmutableArray<Unit> units;
    private readonly ImmutableArray<double> loadShape;

    public NationalSystem(NationalScenario scenario)
    {
        this.scenario = scenario;
        units = [.. scenario.Plants.Select(plant => Unit.Of(plant.Technology, scenario))];
        ImmutableArray<double> demand = scenario.Values(scenario.Demand.Series);
        double mean = demand.Average();
        loadShape = [.. demand.Select(value => value / mean)];
    }

    /// <summary>The factors of the first round: the observed ones in the base year, and the most that each can yield in the target year.</summary>
    public CapacityFactors StartingFactors()
    {
        ImmutableArray<double> most = [.. units.Select(unit => Math.Min(unit.AvailablePerMw.Average(), unit.Store?.InflowPerMw.Average() ?? double.PositiveInfinity))];
        return new CapacityFactors([.. scenario.Plants.Select((plant, index) => plant.BaseCapacityFactor ?? most[index])], most);
    }

    public PowerSystem In(int year, ImmutableArray<double> capacityMw) => new()
    {
        Units = [.. units.Select((unit, index) => unit with { CapacityMw = capacityMw[index], MarginalCostPerMwh = scenario.Costs(scenario.Plants[index], year).MarginalPerMwh })],
        LoadShape = loadShape,
        LoadScaleMw = scenario.MeanLoadMw(year),
        Settings = scenario.Dispatch,
    };
}
