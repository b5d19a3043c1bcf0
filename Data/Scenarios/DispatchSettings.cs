using FuturES.Data.Keys;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data;

internal enum LossMethod
{
    None,

    /// <summary>A fixed share of each flow, charged where it arrives.</summary>
    Linear,

    /// <summary>Quadratic in the last step's flow, shared between both ends.</summary>
    Lagged,
}

/// <summary>The rules of the hourly simulator.</summary>
internal sealed record DispatchSettings
{
    /// <summary>Repeats the year until each store ends where it starts.</summary>
    public bool CyclicStorage { get; init; } = true;

    /// <summary>Keeps back the stored energy that later hours cannot do without.</summary>
    public bool ReserveCurve { get; init; } = true;

    /// <summary>Stores with a pump have a reserve too, and charge at any price to keep it. This needs one node.</summary>
    public bool PumpsKeepReserves { get; init; }

    public double SheddingCostPerMwh { get; init; } = 1000;

    public LossMethod Losses { get; init; }

    /// <summary>PowerGAMA's rule: a pump runs even when its store has no room, and the energy is spilt.</summary>
    public bool PumpWhenFull { get; init; }

    /// <summary>PowerGAMA's rule: a series above 1 lifts a plant's output above its capacity.</summary>
    public bool OutputAboveCapacity { get; init; }

    /// <summary>Shedding is the last resort, so a plant that costs more points to a wrong unit or another currency.</summary>
    public static string TooDear(string plant, double costPerMwh, string when) =>
        Invariant($"{plant} costs {costPerMwh:G6} per MWh to run{when}, no less than shedding load. Check its units, or raise 'dispatch.shedding_cost_per_mwh'.");

    /// <summary>The keys that both national and dispatch scenarios have.</summary>
    public static DispatchSettings Read(Fields f, DispatchSettings defaults) => defaults with
    {
        CyclicStorage = f.Optional("cyclic_storage", Flag, defaults.CyclicStorage, "Repeats the year until each store ends at the level at which it starts."),
        ReserveCurve = f.Optional("reserve_curve", Flag, defaults.ReserveCurve, "Keeps back the stored energy that later hours need to avoid shedding."),
        SheddingCostPerMwh = f.Optional(
            "shedding_cost_per_mwh", Number(Bounds.Positive), defaults.SheddingCostPerMwh, "The price in an hour with shedding. It must exceed every marginal cost."),
    };
}
