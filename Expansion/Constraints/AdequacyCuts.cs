using FuturES.Optimization;

namespace FuturES.Expansion.Constraints;

/// <summary>Σ_g a_g(S) · P_g,t ≥ the mean load in S, for a set of hours S in which an earlier plan fell short.</summary>
internal static class AdequacyCuts
{
    public static void Add(ExpansionModel model, CapacityFloor floor) => model.AtLeast(
        Invariant($"adequacy.{floor.Cut}"),
        new Rule(RuleKind.Adequacy, floor.Year, Hours: floor.Hours),
        model.Years[floor.Year - model.Scenario.BaseYear].Zip(floor.CreditPerMw).Aggregate(new LinearExpression(), (sum, p) => sum.Add(p.First.Capacity, p.Second)),
        floor.RequiredMw);
}
