using FuturES.Data.Input;
using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Curves;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data;

/// <summary>The keys of <c>kind: national</c>.</summary>
internal static class NationalKeys
{
    public static NationalScenario Read(Fields f)
    {
        var (baseYear, targetYear) = f.Required("horizon", Section(ReadHorizon), "The years of the plan.");
        var keys = TechnologyKeys.Under(f);
        var plantKeys = new PlantKeys(keys, f.AreSound("horizon") ? baseYear : null);
        var scenario = new NationalScenario
        {
            BaseYear = baseYear,
            TargetYear = targetYear,
            Region = f.Maybe("region", Text, "The region in `iamc.csv`. The scenario's name if left out."),
            DiscountRate = f.Required("discount_rate", Number(Bounds.ShareBelowOne), "The rate at which capital costs are turned into annuities."),
            Demand = f.Required("demand", Section(demand => ReadDemand(demand, keys)), "Electricity demand."),
            Plants = f.Required("technologies", Named(plantKeys.Read), "The technologies that stand or may be built."),
        };
        scenario = scenario with
        {
            Policies = f.Defaulted("policies", policies => ReadPolicies(policies, scenario.Plants), "Rules on the whole system."),
            Dispatch = f.Defaulted("dispatch", dispatch => DispatchSettings.Read(dispatch, new DispatchSettings()), "The rules of the hourly simulator."),
            Coupling = f.Defaulted("coupling", ReadCoupling, "The loop between expansion and dispatch."),
            Weather = f.Defaulted("weather", weather => WeatherSettings.Read(weather, keys.SeriesName), "Further weather years. A run plans for all of them, and a check tries all of them."),
            Time = f.Defaulted("time", ReadTime, "The length of the series."),
        };
        f.Check("technologies", scenario.Plants.Length is > 0 and <= Limits.NationalTechnologies, Invariant($"list from 1 to {Limits.NationalTechnologies} technologies."));
        if (f.AreSound("horizon", "demand"))
        {
            f.Check("demand", scenario.Years.All(year => scenario.MeanLoadMw(year) is >= 1e-3 and <= 2e7), "the mean load must stay between 1 kW and 20 TW. Check 'growth_rate', and that 'annual_twh' is in TWh.");
        }

        if (f.AreSound("horizon", "technologies", "fuels", "policies", "dispatch") && !scenario.Plants.IsEmpty)
        {
            var (cost, plant, year) = scenario.Plants.SelectMany(p => scenario.Years.Select(y => (Cost: scenario.Costs(p, y).MarginalPerMwh, p, y))).MaxBy(item => item.Cost);
            f.Check("dispatch", cost < scenario.Dispatch.SheddingCostPerMwh, DispatchSettings.TooDear(plant.Name, cost, Invariant($" in {year}")));
        }

        return scenario;
    }

    private static (int BaseYear, int TargetYear) ReadHorizon(Fields f)
    {
        int first = f.Required("base_year", Year, "The first year. Existing capacity and learning count from it.");
        int last = f.Required("target_year", Year, "The last year.");
        f.Check("target_year", !f.AreSound("base_year") || (last >= first && last - first < Limits.HorizonYears), Invariant(
            $"must be from {first}, the base year, to {first + Limits.HorizonYears - 1}: the limit is {Limits.HorizonYears} years."));
        return (first, f.AreSound("base_year", "target_year") ? last : first);
    }

    private static Demand ReadDemand(Fields f, TechnologyKeys keys) =>
        new(
            f.Required("series", keys.SeriesName, "The hourly shape of demand, in any unit."),
            f.Required("annual_twh", Yearly(Bounds.Positive), "Consumption in TWh, without grid losses. A single number is the base year's."))
        {
            GrowthRate = f.Optional("growth_rate", Number(new Bounds(-0.5, 1)), 0, "Yearly growth after the last year that `annual_twh` states."),
            LossShare = f.Optional("loss_share", Yearly(Bounds.ShareBelowOne), 0, "Grid losses, as a share of consumption."),
        };

    private static Policies ReadPolicies(Fields f, ImmutableArray<Plant> plants)
    {
        RenewableQuota ReadQuota(Fields quota) => new(
            quota.Required("share", Yearly(Bounds.Share), "The least share of generation."),
            quota.Optional(
                "technologies",
                List(Reference("technologies", [.. plants.Select(plant => plant.Name)])),
                [.. plants.Where(plant => plant.Technology.IsRenewable).Select(plant => plant.Name)],
                "The technologies that count. All renewable ones if left out."));

        return new Policies
        {
            CarbonTaxPerT = TechnologyKeys.ReadCarbonTax(f),
            RenewableQuota = f.Maybe("renewable_quota", Section(ReadQuota), "A least share for renewables in each year."),
            PhaseOutQuotaShare = f.Optional(
                "phase_out_quota_share", Number(Bounds.Share), 0, "The share of a year's phased-out energy that each other technology may replace beyond its build limit."),
        };
    }

    private static CouplingSettings ReadCoupling(Fields f)
    {
        var defaults = new CouplingSettings();
        return new CouplingSettings
        {
            Adequacy = f.Optional("adequacy", Choice<AdequacyRule>(), defaults.Adequacy, "The years that must be free of shedding. `off` is the loop without adequacy cuts and anchoring."),
            Tolerance = f.Optional("tolerance", Number(Bounds.PositiveShare), defaults.Tolerance, "The largest difference between a planned and a dispatched capacity factor in the target year."),
            MaxRounds = f.Optional("max_rounds", Integer(new Bounds(1, 1000)), defaults.MaxRounds, "The run stops unconverged after this many rounds."),
        };
    }

    private static TimeSettings ReadTime(Fields f) => new(f.MaybeValue(
        "hours", Integer(new Bounds(1, 87_840)), "The length of every series, if not one calendar year. Its energies are scaled to a year of 8,760 hours."));
}
