using FuturES.Data.Local;
using FuturES.Optimization;

namespace FuturES.Local.Core.Constraints;

/// <summary>Each demand, less what goes unserved at its cost of lost load.</summary>
internal static class Demands
{
    public static void Add(LocalModel model)
    {
        foreach (LocalDemand demand in model.Scenario.Demands)
        {
            double Mw(int step) => demand.DemandMw * model.Timeline.At(demand.Series, step);
            model.Flows.Add(new FlowTerm(demand.Bus, demand.Name, Flow.Demand, null, step => -Mw(step)));
            if (demand.LostLoadCostPerMwh is { } cost)
            {
                Variable[] unserved = model.PerStep($"unserved({demand.Name})", Mw);
                model.Flows.Add(new FlowTerm(demand.Bus, demand.Name, Flow.Unserved, unserved, _ => 1));
                model.AddCost(demand.Name, CostKind.LostLoad, unserved, _ => cost);
            }
        }
    }
}
