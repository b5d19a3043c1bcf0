using FuturES.Data.Keys;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data;

/// <summary>The rules of the hourly simulator.</summary>
internal sealed record DispatchSettings
{
    /// <summary>Repeats the year until each store ends where it starts.</summary>
    public bool CyclicStorage { get; init; } = true;

    /// <summary>Keeps back the stored energy that later hours cannot do without.</summary>
    public bool ReserveCurve { get; init; } = true;

    public double SheddingCostPerMwh { get; init; } = 1000;

    public static DispatchSettings Read(Fields f)
    {
        var defaults = new DispatchSettings();
        return new DispatchSettings
        {
            CyclicStorage = f.Optional("cyclic_storage", Flag, defaults.CyclicStorage, "Repeats the year until each store ends at the level at which it starts."),
            ReserveCurve = f.Optional("reserve_curve", Flag, defaults.ReserveCurve, "Keeps back the stored energy that later hours need to avoid shedding."),
            SheddingCostPerMwh = f.Optional(
                "shedding_cost_per_mwh", Number(Bounds.Positive), defaults.SheddingCostPerMwh, "The price in an hour with shedding. It must exceed every marginal cost."),
        };
    }
}
