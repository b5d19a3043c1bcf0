using FuturES.Data;
using FuturES.Data.Local;
using FuturES.Optimization;

namespace FuturES.Local.Core.Constraints;

/// <summary>
/// Equations 13 and 16–18: each activity is at most the available size. Equations 22 and 23: every flow is a ratio of
/// its activity. The activity also carries the variable costs of equation 1 and the emissions of equations 25–27.
/// </summary>
internal static class Running
{
    public static void Add(LocalModel model, AssetVariables variables)
    {
        var (asset, timeline) = (variables.Asset, model.Timeline);
        foreach (var (index, (mode, activity)) in asset.Modes.Zip(variables.Activity).Index())
        {
            model.Flows.AddRange(mode.Ports.Select(port => new FlowTerm(port.Bus, asset.Name, mode.Name, activity, step => (port.IsOutput ? 1 : -1) * timeline.At(port.Ratio, step))));
            foreach (int step in timeline.All.Where(_ => asset.Limit(index, 1) is not null && asset.Commitment is null))
            {
                double series = timeline.At(asset.Technology.Series, step);
                model.Lp.AddAtMost(Invariant($"limit({asset.Name},{mode.Name}).{step}"), LinearExpression.Of(activity[step]).Add(variables.Size, -asset.Limit(index, series)!.Value), 0);
                if (asset.Technology.MinOutputShare > 0)
                {
                    model.Lp.AddAtLeast(Invariant($"must_run({asset.Name}).{step}"), LinearExpression.Of(activity[step]).Add(variables.Size, -asset.Floor(series)), 0);
                }
            }
        }

        // A store is charged for what it delivers only.
        Array.ForEach(asset.Storage is null ? variables.Activity : variables.Activity[..1], activity => Charge(model, asset, activity));
    }

    private static void Charge(LocalModel model, Asset asset, Variable[] activity)
    {
        UnitCosts costs = model.Scenario.Costs(asset);
        model.AddCost(asset.Name, CostKind.Variable, activity, _ => costs.VariablePerMwh);
        model.AddCost(asset.Name, CostKind.Fuel, activity, _ => costs.FuelPerMwh);
        foreach (var (pollutant, signal) in asset.Emissions.Prepend((Pollutant.Co2, new Signal(costs.Co2TPerMwh))))
        {
            model.AddEmissions(pollutant, activity, step => model.Timeline.At(signal, step));
            model.AddCost(asset.Name, CostKind.Carbon, activity, step => pollutant == Pollutant.Co2 ? model.Scenario.CarbonTaxPerT * model.Timeline.At(signal, step) : 0);
        }
    }
}
