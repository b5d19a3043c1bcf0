using CsCheck;
using FuturES.Data;
using FuturES.Dispatch;

namespace FuturES.Tests.Support;

/// <summary>Power systems for the simulator: made by hand, or at random.</summary>
internal static class Systems
{
    public static readonly DispatchSettings Plain = new() { CyclicStorage = false, ReserveCurve = false };

    /// <summary>One node with up to three plants and three stores, often short of power or energy.</summary>
    public static readonly Gen<PowerSystem> Random =
        from steps in Gen.Int[1, 50]
        let series = Gen.Frequency((1, Gen.Const(0.0)), (3, Gen.Double[0, 1])).Array[steps]
        let size = Gen.Frequency((1, Gen.Const(0.0)), (5, Gen.Double[1, 60]))
        from load in Gen.Double[10, 100].Array[steps]
        from plants in Gen.Select(size, Gen.Int[0, 3], series, (mw, cost, available) => Plant(mw, 10 * cost, available) with { Spills = true }).Array[0, 3]
        from stores in Gen.Select(size, Gen.Double[0.5, 20], Gen.Double[0, 40], Gen.Double[0, 1], series, (mw, hours, value, level, inflow) =>
            Store(mw, new Storage { Hours = hours, BaseValuePerMwh = value, InitialLevel = level, FillingCurve = [.. Enumerable.Range(0, 101).Select(k => 2 - (k / 50.0))] }, inflow)).Array[0, 3]
        from stepHours in Gen.OneOfConst(1, 0.25, 3)
        from cyclic in Gen.Bool
        select new PowerSystem { Units = [.. stores, .. plants], LoadShape = [.. load], StepHours = stepHours, Settings = new DispatchSettings { CyclicStorage = cyclic } };

    public static Unit Plant(double mw, double cost, params double[] available) => new() { Name = "plant", CapacityMw = mw, MarginalCostPerMwh = cost, AvailablePerMw = [.. available] };

    public static Unit Store(double mw, Storage storage, params double[] inflow) =>
        new() { Name = "store", CapacityMw = mw, AvailablePerMw = [.. Ones(inflow.Length)], Store = new Store(storage, [.. inflow], [.. Ones(inflow.Length)]) };

    public static double[] Ones(int steps) => [.. Enumerable.Repeat(1.0, steps)];

    public static (DispatchResult Totals, HourlyDispatch Hourly) Run(PowerSystem system)
    {
        var simulator = new Simulator(system.Steps);
        return (simulator.Run(system), simulator.Hourly());
    }
}
