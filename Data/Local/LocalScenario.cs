using FuturES.Data.Keys;
using FuturES.Data.Local;

namespace FuturES.Data;

/// <summary>A local system of several energy carriers, to be sized and operated at least yearly cost.</summary>
public sealed record LocalScenario : Scenario
{
    internal const string KindName = "local";

    internal LocalScenario()
    {
    }

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The nodes. A scenario that names none has one, called <c>system</c>.</summary>
    public ImmutableArray<string> Nodes { get; internal init; } = [];

    /// <summary>The year whose prices apply, where any are given by year.</summary>
    internal int? Year { get; init; }

    internal double DiscountRate { get; init; }

    internal int? ProjectLifeYears { get; init; }

    internal ImmutableArray<Carrier> Carriers { get; init; } = [];

    internal ImmutableArray<LocalDemand> Demands { get; init; } = [];

    internal ImmutableArray<Connection> Grids { get; init; } = [];

    /// <summary>Technologies, then links.</summary>
    internal ImmutableArray<Asset> Assets { get; init; } = [];

    /// <summary>The sites.</summary>
    internal ImmutableArray<Place> Places { get; init; } = [];

    internal ImmutableArray<SiteNetwork> Networks { get; init; } = [];

    internal ImmutableArray<SupplyGroup> Groups { get; init; } = [];

    internal PowerFlow? PowerFlow { get; init; }

    /// <summary>Empty if nothing is uncertain.</summary>
    internal ImmutableArray<Outcome> Outcomes { get; init; } = [];

    internal Loan? Loan { get; init; }

    internal LocalPolicies Policies { get; init; } = new(0, []);

    internal ImmutableArray<TypicalDay> TypicalDays { get; init; } = [];

    internal Clustering? Clustering { get; init; }

    internal SolveMethod Method { get; init; }

    internal double? Gap { get; init; }

    internal bool Replays { get; init; }

    internal bool RunsInOrder => Clustering is null && TypicalDays.IsEmpty;

    internal override bool UsesFineSeries => Replays && RunsInOrder && Outcomes.IsEmpty && PowerFlow is null && Groups.IsEmpty && Assets.All(asset => asset.DailyCapacityFactor is null);

    internal int StepsPerDay => 1440 / Time.StepMinutes;

    internal double CarbonTaxPerT => Policies.CarbonTaxPerT.At(Year ?? 0);

    internal Bus BusAt(string node, string carrier) => new(Carriers.Any(each => each.Name == carrier && each.IsShared) ? Nodes[0] : node, carrier);

    /// <summary>Whether anything turns on its being there.</summary>
    internal bool IsInARule(Asset asset) => !asset.Excludes.IsEmpty || !asset.Requires.IsEmpty
        || Assets.Any(other => other.Excludes.Contains(asset.Name) || other.Requires.Contains(asset.Name))
        || Networks.OfType<PipeNetwork>().Any(pipes => pipes.ClosedTo.Contains(asset.Type) || pipes.NoDeliveryTo.Contains(asset.Type));

    // Learning counts from the first stated year: a year before it has the same global capacity.
    internal UnitCosts Costs(Asset asset) => new(asset.Technology, new Economy(0, DiscountRate, Policies.CarbonTaxPerT), Year ?? 0);

    // A series that stands in for another has its uses.
    internal override IEnumerable<SeriesUse> SeriesUses() =>
        OwnUses().Where(use => use.Series is not null).SelectMany(use => Outcomes.Select(outcome => use with { Series = outcome.SourceOf(use.Series!) }).Prepend(use)).Distinct();

    internal override void CheckAgainstSeries()
    {
        int days = Steps / StepsPerDay;
        void Require(Site site, bool holds, string message)
        {
            if (!holds)
            {
                site.Fail(message);
            }
        }

        foreach (TypicalDay day in TypicalDays)
        {
            int last = day.Parts(day.Mix?.Series ?? "").Select(part => part.Day).Append(day.Day).Max();
            Require(day.Site, last <= days, Invariant($"the series have {Steps * Time.StepHours:G6} hours, and so no whole day {last}."));
            foreach (var users in Assets.Where(asset => last <= days && asset is { Technology.Series: not null, PowerCurve: null }).GroupBy(asset => asset.Technology.Series!, asset => asset.PeakOutputShare))
            {
                Require(day.Site, day.Values(users.Key, Values(users.Key), StepsPerDay).Max() <= users.Min() + 1e-9, Invariant($"its factor lifts the output per MW of '{users.Key}' above {users.Min()}."));
            }
        }

        foreach (var (outcome, use) in Outcomes.SelectMany(outcome => OwnUses().Where(use => use is { Series: not null, Role: SeriesRole.Output }).DistinctBy(use => (use.Series, use.MostOutput)).Select(use => (outcome, use))))
        {
            double peak = outcome.FactorOn(use.Series!) * TypicalDays.SelectMany(day => day.Parts(outcome.SourceOf(use.Series!)).All(part => part.Day <= days)
                ? day.Values(outcome.SourceOf(use.Series!), Values(outcome.SourceOf(use.Series!)), StepsPerDay) : []).DefaultIfEmpty(Values(outcome.SourceOf(use.Series!)).Max()).Max();
            Require(Sources.First(series => series.Spec.Name == use.Series).Spec.Site, peak <= use.MostOutput + 1e-9, Invariant($"its factor in '{outcome.Name}' lifts the output per MW to {peak:G4}, above {use.MostOutput}."));
        }

        if (Clustering is { } rule)
        {
            Require(rule.Site, Steps % StepsPerDay == 0 && rule.Days <= days, Invariant($"needs series of at least {rule.Days} whole days, and they have {Steps * Time.StepHours:G6} hours."));
        }

        foreach (Connection grid in Grids.Where(grid => grid is { BuyPrice: not null, SellPrice: not null }))
        {
            double In(Outcome outcome, Signal price, int t) => price.Series is null ? price.Value : outcome.FactorOn(price.Series) * Values(outcome.SourceOf(price.Series))[t];
            int step = Enumerable.Range(0, Steps).FirstOrDefault(t => Outcomes.DefaultIfEmpty(Outcome.Certain).Any(outcome => In(outcome, grid.SellPrice!, t) > In(outcome, grid.BuyPrice!, t)), -1);
            Require(grid.Site, step < 0, Invariant($"in step {step} it pays more than it charges, so buying only to sell again would earn without limit."));
        }
    }

    private IEnumerable<SeriesUse> OwnUses() =>
    [
        .. Demands.Select(demand => new SeriesUse(demand.Series, SeriesRole.Flow, demand.Name)),
        .. Assets.Select(asset => new SeriesUse(asset.Technology.Series, asset.PowerCurve is null ? SeriesRole.Output : SeriesRole.Flow, asset.Name, asset.PeakOutputShare)),
        .. Assets.SelectMany(asset => asset.Modes.SelectMany(mode => mode.Ports.Select(port => port.Ratio)).Concat(asset.Emissions.Select(emission => emission.TPerMwh))
            .Select(signal => new SeriesUse(signal.Series, signal.Divisor is null ? SeriesRole.Flow : SeriesRole.Factor, asset.Name))),
        .. Assets.Select(asset => new SeriesUse(asset.DailyCapacityFactor?.Series, SeriesRole.Flow, asset.Name)),
        .. Grids.Select(grid => new SeriesUse(grid.Co2TPerMwh.Series, SeriesRole.Flow, grid.Name)),
        .. Grids.SelectMany(grid => new[] { grid.BuyPrice, grid.SellPrice, grid.OtherLoadMw }.Select(signal => new SeriesUse(signal?.Series, SeriesRole.Factor, grid.Name))),
    ];
}
