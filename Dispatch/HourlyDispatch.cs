namespace FuturES.Dispatch;

/// <summary>What happened in each step of a simulated period.</summary>
public sealed record HourlyDispatch
{
    internal HourlyDispatch()
    {
    }

    /// <summary>The length of a step.</summary>
    public double StepHours { get; internal init; } = 1;

    /// <summary>The load, with grid losses.</summary>
    public ImmutableArray<double> DemandMw { get; internal init; } = [];

    /// <summary>The load that was shed.</summary>
    public ImmutableArray<double> UnservedMw { get; internal init; } = [];

    /// <summary>The dearest offer that was taken.</summary>
    public ImmutableArray<double> PricePerMwh { get; internal init; } = [];

    /// <summary>Wind, sun and water that were neither used nor stored.</summary>
    public ImmutableArray<double> SpillMwh { get; internal init; } = [];

    /// <summary>The technologies, in the scenario's order.</summary>
    public ImmutableArray<HourlyUnit> Units { get; internal init; } = [];
}

/// <summary>What one technology did in each step.</summary>
public sealed record HourlyUnit
{
    internal HourlyUnit(string name) => Name = name;

    /// <summary>The technology.</summary>
    public string Name { get; }

    /// <summary>Its output.</summary>
    public ImmutableArray<double> OutputMw { get; internal init; } = [];

    /// <summary>The size of its store; 0 without one.</summary>
    public double StorageCapacityMwh { get; internal init; }

    /// <summary>What its store holds at the end of each step. Empty without a store.</summary>
    public ImmutableArray<double> StoredMwh { get; internal init; } = [];

    /// <summary>The price at which it offers stored energy. Empty without a store.</summary>
    public ImmutableArray<double> ValuePerMwh { get; internal init; } = [];
}
