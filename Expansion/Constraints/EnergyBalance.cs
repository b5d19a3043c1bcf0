using FuturES.Optimization;

namespace FuturES.Expansion.Constraints;

/// <summary>Equation 11: Σ_g E_g,t ≥ demand_t · (1 + losses_t).</summary>
internal static class EnergyBalance
{
    public static void Add(ExpansionModel model)
    {
        foreach (ImmutableArray<PlantYear> year in model.Years)
        {
            model.AtLeast(
                "demand",
                new Rule(RuleKind.Demand, year[0].Year),
                year.Aggregate(new LinearExpression(), (sum, p) => sum.Add(p.MeanOutputMw)),
                model.Scenario.MeanLoadMw(year[0].Year));
        }
    }
}
