namespace FuturES.Dispatch.Adequacy;

/// <summary>
/// A condition that every adequate fleet meets: Σ_g P_g · a_g(S) ≥ Σ_S load for a set of steps S, divided by its length.
/// </summary>
/// <param name="CreditPerMw">For each unit, the most that one MW can deliver in S, as a mean over S.</param>
/// <param name="LoadShape">The mean of the load's shape over S.</param>
/// <param name="Hours">The length of S.</param>
internal sealed record AdequacyCut(ImmutableArray<double> CreditPerMw, double LoadShape, double Hours)
{
    public double ShortfallMw(PowerSystem system) => (LoadShape * system.LoadScaleMw) - system.Units.Select((unit, index) => unit.CapacityMw * CreditPerMw[index]).Sum();
}

/// <summary>Finds the cuts that a fleet violates. It keeps its buffers, so use one for each thread.</summary>
internal sealed class CutFinder(int steps)
{
    private readonly DeficitSharing sharing = new(steps);
    private readonly StoreShare oneMw = new(steps);

    /// <summary>
    /// Empty for an adequate fleet. The first cut is the one violated by the most energy. Each next one is what still
    /// falls short once firm plant makes up for the one before (Dinkelbach's iteration), so the last one's shortfall
    /// is exactly the least firm capacity that serves every step.
    /// </summary>
    /// <param name="system">The fleet and its load.</param>
    /// <param name="firmMw">Firm capacity that is there already. If negative, the cuts show how much an adequate fleet has to spare.</param>
    /// <param name="cancellation">Stops the search.</param>
    public ImmutableArray<AdequacyCut> Find(PowerSystem system, double firmMw = 0, CancellationToken cancellation = default)
    {
        var cuts = ImmutableArray.CreateBuilder<AdequacyCut>();
        for (; ; firmMw = cuts[^1].ShortfallMw(system))
        {
            cancellation.ThrowIfCancellationRequested();
            sharing.Share(system, firmMw);
            if (sharing.ShortSteps() is not { Length: > 0 } set || (For(system, set) is var cut && cut.ShortfallMw(system) <= firmMw + (1e-9 * Math.Abs(firmMw))))
            {
                return cuts.ToImmutable();
            }

            cuts.Add(cut);
        }
    }

    /// <summary>The cut with the largest shortfall, which is negative for a fleet that has capacity to spare.</summary>
    public AdequacyCut Tightest(PowerSystem system, CancellationToken cancellation)
    {
        AdequacyCut whole = For(system, [.. Enumerable.Range(0, steps)]);
        return Find(system, whole.ShortfallMw(system), cancellation).LastOrDefault(whole);
    }

    public AdequacyCut For(PowerSystem system, int[] set)
    {
        double Mean(ImmutableArray<double> series)
        {
            double sum = 0;
            foreach (int step in set)
            {
                sum += series[step];
            }

            return sum / set.Length;
        }

        // A store is credited with what it delivers if it runs in S only, never with what it happened to deliver.
        double StoreCredit(int unit)
        {
            oneMw.Open(system, unit, sizeMw: 1);
            Array.Clear(oneMw.ShareMw);
            Array.ForEach(set, step => oneMw.ShareMw[step] = oneMw.PowerMw(step));
            return oneMw.TrimToDeliverable() / (set.Length * system.StepHours);
        }

        return new AdequacyCut(
            [.. system.Units.Select((unit, index) => unit.Store is null ? Mean(unit.AvailablePerMw) : StoreCredit(index))], Mean(system.LoadShape), set.Length * system.StepHours);
    }
}
