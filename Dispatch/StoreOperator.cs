using System.Runtime.CompilerServices;
using FuturES.Data;

namespace FuturES.Dispatch;

/// <summary>Runs one store through the steps: it makes the store's offers and keeps its books.</summary>
internal sealed class StoreOperator(int steps)
{
    private ImmutableArray<double> availablePerMw;
    private ImmutableArray<double> inflowPerMw;
    private ImmutableArray<double> timeFactors;
    private ImmutableArray<double> fillingCurve;
    private double baseValue;
    private double stepHours;
    private double stepsPerHour;
    private double highestBid;

    public double CapacityMw { get; private set; }

    public double CapacityMwh { get; private set; }

    public double LevelMwh { get; set; }

    /// <summary>What it must hold at the end of each step.</summary>
    public double[] ReserveMwh { get; } = new double[steps];

    public double[] OutputMw { get; } = new double[steps];

    public double[] StoredMwh { get; } = new double[steps];

    public double[] SpillMwh { get; } = new double[steps];

    public double[] ValuePerMwh { get; } = new double[steps];

    public void Open(PowerSystem system, Unit unit, double vanishingMw)
    {
        var (storage, inflow, time) = unit.Store!;
        (availablePerMw, inflowPerMw, timeFactors, fillingCurve, baseValue) = (unit.AvailablePerMw, inflow, time, storage.FillingCurve, storage.BaseValuePerMwh);
        (stepHours, stepsPerHour) = (system.StepHours, 1 / system.StepHours);

        // Whatever its value, stored energy is used before any reserve, and that before load is shed.
        highestBid = system.Settings.SheddingCostPerMwh * (1 - 1e-6);
        CapacityMw = Math.Max(unit.CapacityMw, vanishingMw);
        CapacityMwh = CapacityMw * storage.Hours;
        LevelMwh = CapacityMwh * storage.InitialLevel;
        Array.Clear(ReserveMwh);
    }

    /// <summary>Offers the energy above the reserve at the storage value, and the rest only in place of shedding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bid(int step, ref Offer offer)
    {
        // Equation 21, with the filling level rounded to a whole percent and not interpolated.
        int percent = double.ConvertToIntegerNative<int>(Math.Round((Storage.CurvePoints - 1) * (LevelMwh / CapacityMwh)));
        double value = ValuePerMwh[step] = baseValue * fillingCurve[percent] * timeFactors[step];
        double atHandMw = (CapacityMw * inflowPerMw[step]) + (LevelMwh * stepsPerHour);
        double powerMw = CapacityMw * availablePerMw[step];
        double freeMw = Clamp.ToRange(atHandMw - (ReserveMwh[step] * stepsPerHour), powerMw);
        offer.PricePerMwh = double.MinNative(value, highestBid);
        offer.Mw = freeMw;
        offer.ReserveMw = double.MinNative(powerMw, atHandMw) - freeMw;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(int step, double outputMw)
    {
        double energy = LevelMwh + (stepHours * ((CapacityMw * inflowPerMw[step]) - outputMw));
        StoredMwh[step] = LevelMwh = Clamp.ToRange(energy, CapacityMwh);
        SpillMwh[step] = double.MaxNative(0, energy - CapacityMwh);
        OutputMw[step] = outputMw;
    }
}
