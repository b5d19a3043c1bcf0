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
    private ImmutableArray<double> mustRunPerMw;
    private Pump? pump;
    private bool pumpsWhenFull;
    private double baseValue;
    private double stepHours;
    private double stepsPerHour;
    private double highestBid;

    /// <summary>The index of its offer to generate. With a pump, its bid to charge is the next.</summary>
    public int FirstOffer { get; private set; }

    public int Offers => pump is null ? 1 : 2;

    public double CapacityMw { get; private set; }

    public double CapacityMwh { get; private set; }

    public Store Store { get; private set; } = null!;

    public ImmutableArray<double> AvailablePerMw => availablePerMw;

    /// <summary>The level from which a pass starts.</summary>
    public double StartMwh { get; set; }

    public double LevelMwh { get; set; }

    /// <summary>What it must hold at the end of each step.</summary>
    public double[] ReserveMwh { get; } = new double[steps];

    public double[] OutputMw { get; } = new double[steps];

    public double[] PumpedMw { get; } = new double[steps];

    public double[] StoredMwh { get; } = new double[steps];

    public double[] SpillMwh { get; } = new double[steps];

    public double[] ValuePerMwh { get; } = new double[steps];

    public void Open(PowerSystem system, Unit unit, double vanishingMw, int firstOffer)
    {
        var (storage, inflow, time) = Store = unit.Store!;
        (availablePerMw, inflowPerMw, timeFactors, fillingCurve, baseValue) = (unit.AvailablePerMw, inflow, time, storage.FillingCurve, storage.BaseValuePerMwh);
        (FirstOffer, mustRunPerMw, pump, pumpsWhenFull) = (firstOffer, unit.MustRunPerMw, storage.Pump, system.Settings.PumpWhenFull);
        (stepHours, stepsPerHour) = (system.StepHours, 1 / system.StepHours);

        highestBid = Bids.Highest(system.Settings);
        CapacityMw = Math.Max(unit.CapacityMw, vanishingMw);
        CapacityMwh = CapacityMw * storage.Hours;
        StartMwh = CapacityMwh * storage.InitialLevel;
        Array.Clear(ReserveMwh);
    }

    /// <summary>Offers the energy above the reserve at the storage value, and the rest only in place of shedding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bid(int step, Span<Offer> offers)
    {
        ref Offer offer = ref offers[FirstOffer];
        double value = ValuePerMwh[step] = Bids.Value(baseValue, fillingCurve, LevelMwh / CapacityMwh, timeFactors[step]);
        double atHandMw = (CapacityMw * inflowPerMw[step]) + (LevelMwh * stepsPerHour);
        double powerMw = CapacityMw * availablePerMw[step];
        double freeMw = Clamp.ToRange(atHandMw - (ReserveMwh[step] * stepsPerHour), powerMw);
        offer.PricePerMwh = double.MinNative(value, highestBid);
        offer.Mw = freeMw;
        offer.ReserveMw = double.MinNative(powerMw, atHandMw) - freeMw;
        if (!mustRunPerMw.IsEmpty)
        {
            MustRun(ref offer, Math.Min(CapacityMw * mustRunPerMw[step], atHandMw));
        }

        if (pump is not null)
        {
            BidToCharge(ref offers[FirstOffer + 1], pump, step, offer.PricePerMwh, atHandMw);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(int step, ReadOnlySpan<Offer> offers)
    {
        double outputMw = OutputMw[step] = offers[FirstOffer].TakenMw - offers[FirstOffer].LoadMw;
        double inflowMw = CapacityMw * inflowPerMw[step];
        if (pump is not null)
        {
            PumpedMw[step] = offers[FirstOffer + 1].LoadMw - offers[FirstOffer + 1].TakenMw;
            inflowMw += pump.Efficiency * PumpedMw[step];
        }

        double energy = LevelMwh + (stepHours * (inflowMw - outputMw));
        StoredMwh[step] = LevelMwh = Clamp.ToRange(energy, CapacityMwh);
        SpillMwh[step] = double.MaxNative(0, energy - CapacityMwh);
    }

    // The minimum comes out of the free energy first, and then out of the reserve.
    private static void MustRun(ref Offer offer, double minimumMw)
    {
        offer.LoadMw = -minimumMw;
        offer.ReserveMw = Math.Max(0, offer.ReserveMw - Math.Max(0, minimumMw - offer.Mw));
        offer.Mw = Math.Max(0, offer.Mw - minimumMw);
    }

    private void BidToCharge(ref Offer bid, Pump rule, int step, double valuePerMwh, double atHandMw)
    {
        // Even with no dead band the bid is below the offer, so that a store never charges from itself.
        bid.PricePerMwh = valuePerMwh - Math.Max(rule.DeadBandPerMwh, 1e-9 * highestBid);
        double powerMw = CapacityMw * rule.CapacityShare * availablePerMw[step];
        double roomMw = (CapacityMwh * stepsPerHour) - atHandMw;
        bid.LoadMw = bid.Mw = pumpsWhenFull ? powerMw : roomMw <= 0 ? 0 : Math.Min(powerMw, roomMw / rule.Efficiency);
    }
}
