using FuturES.Optimization;

namespace FuturES.Expansion.Constraints;

/// <summary>Adds c · Σ_g |P_g,T − anchor_g| to the objective, with each difference split into a rise and a fall.</summary>
internal static class Anchoring
{
    public static void Add(ExpansionModel model)
    {
        if (model.Problem.Anchor is not { } anchor)
        {
            return;
        }

        foreach (var (p, anchoredMw) in model.Years[^1].Zip(anchor.CapacityMw))
        {
            Variable rise = model.AddSteered($"rise({p.Plant.Name})", anchor.CostPerMw);
            Variable fall = model.AddSteered($"fall({p.Plant.Name})", anchor.CostPerMw);
            model.Equal("anchor", new Rule(RuleKind.Balance, p.Year, p.Plant.Name), LinearExpression.Of(p.Capacity).Add(rise, -1).Add(fall), anchoredMw);
        }
    }
}
