using FuturES.Dispatch;
using FuturES.Dispatch.Adequacy;
using FuturES.Optimization;

namespace FuturES.Tests.Dispatch;

/// <summary>The reserve curve and the cuts, against one LP that sees every step at once.</summary>
internal sealed class AdequacyTests
{
    [Test]
    public void TheSimulatorShedsNoMoreThanForesightWould() => Seeded.Check(Systems.Random, 500, system =>
    {
        DispatchResult result = Systems.Run(system).Totals;
        double cycleTolerance = system.Settings.CyclicStorage ? (1e-4 * system.Hours * system.Units.Sum(unit => unit.Store is null ? 0 : unit.CapacityMw)) + result.StorageDriftMwh : 0;
        Assert.That(result.UnservedMwh, Is.EqualTo(Least(system, firm: false)).Within(1e-5 + cycleTolerance));
    });

    [Test]
    public void TheLastCutGivesTheLeastFirmCapacityAndThatEndsTheShedding() => Seeded.Check(Systems.Random, 500, system =>
    {
        double firmMw = new CutFinder(system.Steps).Find(system).LastOrDefault()?.ShortfallMw(system) ?? 0;
        Assert.That(firmMw, Is.EqualTo(Least(system, firm: true)).Within(1e-5));
        PowerSystem mended = system with { Units = system.Units.Add(Systems.Plant(firmMw + 1e-5, 500, Systems.Ones(system.Steps))) };
        Assert.That(Systems.Run(mended).Totals.UnservedMwh, Is.Zero);
    });

    // The cuts of a weak fleet are tried on a stronger one, with just the firm capacity that makes it adequate.
    [Test]
    public void ACutNeverExcludesAnAdequateFleet() => Seeded.Check(Systems.Random, 300, system =>
    {
        PowerSystem other = system with { Units = [.. system.Units.Select((unit, index) => unit with { CapacityMw = (unit.CapacityMw * (index % 3)) + 5 })] };
        Assert.That(new CutFinder(system.Steps).Find(system).Select(cut => cut.ShortfallMw(other)), Has.All.AtMost(Least(other, firm: true) + 1e-5));
    });

    // The least unserved energy, or the least always-available capacity that leaves none.
    private static double Least(PowerSystem system, bool firm)
    {
        var lp = new LinearModel("foresight");
        Variable firmMw = lp.AddVariable("firm", upper: firm ? double.PositiveInfinity : 0, cost: 1);
        LinearExpression[] supply = [.. system.LoadShape.Select(_ => LinearExpression.Of(firmMw).Add(lp.AddVariable("shed", upper: firm ? 0 : double.PositiveInfinity, cost: system.StepHours)))];
        foreach (Unit unit in system.Units)
        {
            Variable[] output = [.. unit.AvailablePerMw.Select(available => lp.AddVariable("output", upper: available * unit.CapacityMw))];
            Variable[] level = [.. output.Select(_ => lp.AddVariable("level", upper: unit.CapacityMw * (unit.Store?.Storage.Hours ?? 0)))];
            for (int t = 0; t < system.Steps; t++)
            {
                supply[t].Add(output[t]);
                if (unit.Store is { } store)
                {
                    LinearExpression before = t > 0 || system.Settings.CyclicStorage
                        ? LinearExpression.Of(level[(t + system.Steps - 1) % system.Steps])
                        : new LinearExpression().Add(unit.CapacityMw * store.Storage.Hours * store.Storage.InitialLevel);
                    lp.AddAtMost("store", LinearExpression.Of(level[t]).Add(before, -1).Add(output[t], system.StepHours), unit.CapacityMw * store.InflowPerMw[t] * system.StepHours);
                }
            }
        }

        foreach (var (terms, load) in supply.Zip(system.LoadShape))
        {
            lp.AddAtLeast("load", terms, load);
        }

        return ISolver.SolveOnce(lp, new SolverOptions(), default).Objective;
    }
}
