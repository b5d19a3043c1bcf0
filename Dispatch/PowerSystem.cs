using FuturES.Data;

namespace FuturES.Dispatch;

/// <summary>A fleet and the load that it must serve, step by step.</summary>
internal sealed record PowerSystem
{
    public required ImmutableArray<Unit> Units { get; init; }

    /// <summary>The load in each step is this shape times <see cref="LoadScaleMw"/>.</summary>
    public required ImmutableArray<double> LoadShape { get; init; }

    public double LoadScaleMw { get; init; } = 1;

    public double StepHours { get; init; } = 1;

    public DispatchSettings Settings { get; init; } = new();

    public int Steps => LoadShape.Length;

    public double Hours => Steps * StepHours;
}

/// <summary>A plant, or all the plants of one technology. Its series are per MW, so that one set serves every size.</summary>
internal sealed record Unit
{
    public required string Name { get; init; }

    public double CapacityMw { get; init; }

    /// <summary>What it bids, unless it has a store.</summary>
    public double MarginalCostPerMwh { get; init; }

    /// <summary>The most that one MW can put out in each step.</summary>
    public required ImmutableArray<double> AvailablePerMw { get; init; }

    /// <summary>True where what is not used is lost, as with wind. Unburnt fuel is not spill.</summary>
    public bool Spills { get; init; }

    public Store? Store { get; init; }

    /// <summary>A technology as the scenario describes it, with no capacity yet.</summary>
    public static Unit Of(Technology technology, Scenario scenario) => new()
    {
        Name = technology.Name,
        AvailablePerMw = [.. scenario.Values(technology.Storage is null ? technology.Series : null).Select(value => value * technology.Availability)],
        Spills = technology.Series is not null,
        Store = technology.Storage is { } storage ? new Store(storage, scenario.Values(technology.Series), scenario.Values(storage.TimeCurve)) : null,
    };
}

/// <summary>A unit's store, with the series that its description names.</summary>
internal sealed record Store(Storage Storage, ImmutableArray<double> InflowPerMw, ImmutableArray<double> TimeFactors);
