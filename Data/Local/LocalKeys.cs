using FuturES.Data.Input;
using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>The keys of <c>kind: local</c>.</summary>
internal static class LocalKeys
{
    public static LocalScenario Read(Fields f)
    {
        ImmutableArray<string> nodes = NetworkKeys.ReadNodes(f);
        var shared = TechnologyKeys.Under(f);
        var carriers = f.Required("carriers", Named(ReadCarrier), "The forms of energy.");
        var buses = new BusKeys(nodes, f.Map.NamesUnder("sites"), carriers, shared.SeriesName);
        Loan? loan = f.Maybe("loan", Section(Loan.Read), "Borrows a share of every capital cost.");
        var assets = new AssetKeys(shared, buses, loan);
        Components[] parts =
        [
            ComponentKeys.Read(f, buses, assets),
            .. Templates.ReadSites(f, (name, site) => ComponentKeys.Read(
                site, buses.At(name), new AssetKeys(shared, buses.At(name), loan), site.Optional("demand_factor", Number(Bounds.NonNegative), 1, "A factor on all its demands."))),
        ];
        var scenario = new LocalScenario
        {
            Nodes = [.. nodes, .. f.Map.NamesUnder("sites")],
            Year = NetworkKeys.ReadYear(f),
            DiscountRate = f.Optional("discount_rate", Number(Bounds.ShareBelowOne) with { Show = _ => null }, 0, "The rate at which capital costs are turned into annuities. Needed if there are any."),
            ProjectLifeYears = f.MaybeValue("project_life_years", Integer(new Bounds(1, 200)), "Also reports the net present cost of so many equal years."),
            Carriers = carriers,
            Demands = [.. parts.SelectMany(part => part.Demands)],
            Grids = [.. parts.SelectMany(part => part.Grids)],
            Assets = [.. parts.SelectMany(part => part.Technologies), .. f.Optional("links", Named(assets.ReadLink), [], "Pipes and cables between nodes.")],
            Policies = f.Defaulted("policies", ReadPolicies, "Rules on the whole system."),
            TypicalDays = f.Optional("typical_days", Named((name, day) => ReadDay(name, day, buses)), [], "Days of your own that stand for the year. Without these or `clustering`, the series run in order."),
            Clustering = f.Maybe("clustering", Section(rule => ReadClustering(rule, buses)), "Finds typical days from the series."),
            Method = f.Optional("method", Choice<SolveMethod>(), SolveMethod.Auto, "Whether to solve it as one problem, or to decompose it into sizes and stretches of time."),
            Replays = f.Optional("replay", Flag, true, "Runs the design again at the data's own step, if that is finer. Not with typical days."),
            Time = NetworkKeys.ReadTime(f),
        };
        Check(f, scenario);
        return scenario;
    }

    private static void Check(Fields f, LocalScenario scenario)
    {
        f.Check("demands", !scenario.Demands.IsEmpty || !f.AreSound("sites"), "list at least one load under 'demands'.");
        string? node = scenario.Nodes.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        f.Check("sites", node is null || !f.AreSound("nodes"), $"'{node}' is a node already. A site is a node by itself, so rename it or take it out of 'nodes'.");
        f.Check("clustering", !f.Has("clustering") || !f.Has("typical_days"), "give either 'typical_days' or 'clustering'.");
        f.Check("typical_days", scenario.TypicalDays.Sum(day => day.Weight) <= 366 + 1e-6, "the weights are days of a year, and add up to more than 366.");
        string[] names = [.. scenario.Assets.Select(asset => asset.Name), .. scenario.Grids.Select(grid => grid.Name), .. scenario.Demands.Select(demand => demand.Name)];
        string? twice = names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        f.Check("technologies", twice is null, $"'{twice}' is the name of two components, which the results could not tell apart. Rename one.");

        Technology[] technologies = [.. scenario.Assets.Select(asset => asset.Technology)];
        NetworkKeys.RequireYear(f, technologies.SelectMany(technology => technology.YearlyValues).Append(scenario.Policies.CarbonTaxPerT));
        bool hasCapital = scenario.Assets.Any(asset => asset.Technology.DiscountRate is null && (asset.Sizing.LumpCapitalCost > 0 || asset.Technology.CapitalCostPerKw.At(scenario.Year ?? 0) > 0));
        f.Check("discount_rate", f.Has("discount_rate") || !(hasCapital || f.Has("project_life_years")), "add the key 'discount_rate', which capital costs and a project life need. It may be 0.");

        long steps = scenario.RunsInOrder ? scenario.Time.DefaultSteps : (long)(scenario.Clustering?.Days ?? scenario.TypicalDays.Length) * scenario.StepsPerDay;
        f.Check("time", steps * names.Length <= Limits.LocalValues, Invariant($"steps times components may be at most {Limits.LocalValues:N0}. Take longer steps, or typical days."));
    }

    private static Carrier ReadCarrier(string name, Fields f) => new(
        name,
        f.Optional("dumping", Flag, false, "Lets a surplus be thrown away for free."),
        f.Optional("shared", Flag, false, "Balances it once for all nodes, as on a grid with no limits or losses. Results put it at the first node."));

    private static LocalPolicies ReadPolicies(Fields f) => new(
        TechnologyKeys.ReadCarbonTax(f), f.Optional("emission_caps_t", MapOf(BusKeys.PollutantName, Number(Bounds.NonNegative)), [], "The most tonnes a year of each pollutant."));

    private static TypicalDay ReadDay(string name, Fields f, BusKeys buses) => new(
        name,
        f.Site,
        f.Required("weight", Number(Bounds.Positive), "The number of days in a year that it stands for."),
        f.Optional("day", Integer(new Bounds(1, 100_000)), 1, "Which day of the series it is."),
        f.Optional("factors", MapOf(buses.SeriesName, Number(Bounds.NonNegative)), [], "A factor on each named series, on this day."));

    private static Clustering ReadClustering(Fields f, BusKeys buses) => new(
        f.Site,
        f.Required("days", Integer(new Bounds(2, 366)), "The number of typical days, peak days included."),
        f.Optional("peak_series", List(buses.SeriesName), [], "The day on which each of these peaks is kept as it is. The demands' series if left out."));
}
