namespace FuturES.Dispatch;

/// <summary>The totals of a simulated period.</summary>
/// <param name="Units">In the order of the system's units.</param>
/// <param name="UnservedMwh">Load that was shed.</param>
/// <param name="LossOfLoadHours">Hours in which load was shed.</param>
/// <param name="StorageDriftMwh">With cyclic storage, how far the stores still end from where they start if the repeats did not settle; else 0.</param>
internal sealed record DispatchResult(ImmutableArray<UnitTotals> Units, double UnservedMwh, double LossOfLoadHours, double StorageDriftMwh);

/// <summary>One unit's totals. Without capacity, it has the capacity factor of a vanishingly small unit.</summary>
internal readonly record struct UnitTotals(double GenerationMwh, double CapacityFactor, double SpillMwh);
