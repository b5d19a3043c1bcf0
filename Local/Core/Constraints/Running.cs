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
        if (asset.Blend is var (bus, share))
        {
            variables.BlendMw = Blend(model, variables, bus, share);
        }
    }

    // Carvallo et al., equations B.32–B.35: each MWh of the blend saves one of fuel, with its cost and its CO₂.
    private static Variable[] Blend(LocalModel model, AssetVariables variables, Bus bus, double share)
    {
        var (name, costs, efficiency) = (variables.Asset.Name, model.Scenario.Costs(variables.Asset), variables.Asset.Technology.Efficiency.At(model.Scenario.Year ?? 0));
        Variable[] mw = model.PerStep($"blend({name})");
        model.Flows.Add(new FlowTerm(bus, name, "blend", mw, _ => -1));
        model.AddCost(name, CostKind.Fuel, mw, _ => -efficiency * costs.FuelPerMwh);
        model.AddCost(name, CostKind.Carbon, mw, _ => -efficiency * costs.CarbonPerMwh);
        model.AddEmissions(Pollutant.Co2, mw, _ => -efficiency * costs.Co2TPerMwh);
        foreach (int step in model.Timeline.All)
        {
            model.Lp.AddAtMost(Invariant($"blend_share({name}).{step}"), LinearExpression.Of(mw[step]).Add(variables.Activity[0][step], -share / efficiency), 0);
        }

        return mw;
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
