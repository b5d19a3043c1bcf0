using FuturES.Dispatch.Adequacy;
using FuturES.Expansion;

namespace FuturES.Coupling;

/// <summary>
/// The adequacy cuts found so far. All years share their series, so a cut found in one year holds in every other,
/// scaled to its load. It enters the LP only for the years in which a plan violates it.
/// </summary>
internal sealed class CutPool(NationalSystem system, ImmutableArray<int> checkedYears)
{
    // Keeps a plan that lies exactly on a cut clear of the solver's tolerance and of the rounding in result files.
    private const double Margin = 1e-6;

    private readonly List<AdequacyCut> cuts = [];
    private readonly HashSet<(int Cut, int Year)> imposed = [];

    public ImmutableArray<CapacityFloor> Floors { get; private set; } = [];

    public void Add(IEnumerable<AdequacyCut> found) => cuts.AddRange(found);

    /// <summary>Imposes the most violated cut of each year, and returns those.</summary>
    public ImmutableArray<CapacityFloor> ImposeViolated(ExpansionPlan plan)
    {
        var added = ImmutableArray.CreateBuilder<CapacityFloor>();
        foreach (int year in checkedYears)
        {
            var (capacityMw, scaleMw) = (plan.CapacityMw(year), system.LoadScaleMw(year));
            var (worst, worstMw) = (-1, 0.0);
            for (int i = 0; i < cuts.Count; i++)
            {
                double shortfallMw = cuts[i].LoadShape * scaleMw;
                for (int g = 0; g < capacityMw.Length; g++)
                {
                    shortfallMw -= cuts[i].CreditPerMw[g] * capacityMw[g];
                }

                (worst, worstMw) = shortfallMw > worstMw && !imposed.Contains((i, year)) ? (i, shortfallMw) : (worst, worstMw);
            }

            if (worst >= 0)
            {
                imposed.Add((worst, year));
                added.Add(new CapacityFloor(year, cuts[worst].CreditPerMw, cuts[worst].LoadShape * scaleMw * (1 + Margin), cuts[worst].Hours) { Cut = worst });
            }
        }

        Floors = Floors.AddRange(added);
        return added.ToImmutable();
    }
}
