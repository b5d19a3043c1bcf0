using FuturES.Optimization;

namespace FuturES.Local.Core.Constraints;

/// <summary>
/// Equation 19: w_t = (1 − loss)^Δ · w_t−1 + Δ · (η_in · charge − discharge / η_out), cyclic within each period.
/// Equations 20 and 21: W^min · π · D ≤ w ≤ π · D.
/// </summary>
internal static class Stores
{
    public static void Add(LocalModel model, AssetVariables variables)
    {
        if (variables.Asset is not { Storage: { } store } asset)
        {
            return;
        }

        double hours = model.Timeline.StepHours;
        Variable[] level = variables.LevelMwh = model.PerStep($"level({asset.Name})");
        foreach (int step in model.Timeline.All)
        {
            model.Lp.AddEqual(
                Invariant($"content({asset.Name}).{step}"),
                LinearExpression.Of(level[step])
                    .Add(level[model.Timeline.Before(step)], -Math.Pow(1 - store.LossPerHour, hours))
                    .Add(variables.Activity[1][step], -hours * store.ChargeEfficiency)
                    .Add(variables.Activity[0][step], hours / store.DischargeEfficiency),
                0);
            model.Lp.AddAtMost(Invariant($"full({asset.Name}).{step}"), LinearExpression.Of(level[step]).Add(variables.Size, -store.MwhPerSize), 0);
            if (store.MinLevel > 0)
            {
                model.Lp.AddAtLeast(Invariant($"empty({asset.Name}).{step}"), LinearExpression.Of(level[step]).Add(variables.Size, -store.MinLevel * store.MwhPerSize), 0);
            }
        }
    }
}
