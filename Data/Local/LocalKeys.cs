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
        var buses = new BusKeys(nodes, f.Map.NamesUnder("carriers"), shared.SeriesName);
        var assets = new AssetKeys(shared, buses);
        var scenario = new LocalScenario
        {
            Nodes = nodes,
            Year = NetworkKeys.ReadYear(f),
            DiscountRate = f.Optional("discount_rate", Number(Bounds.ShareBelowOne) with { Show = _ => null }, 0, "The rate at which capital costs are turned into annuities. Needed if there are any."),
            ProjectLifeYears = f.MaybeValue("project_life_years", Integer(new Bounds(1, 200)), "Also reports the net present cost of so many equal years."),
            Carriers = f.Required("carriers", Named((name, carrier) => new Carrier(name, carrier.Optional("dumping", Flag, false, "Lets a surplus be thrown away for free."))), "The forms of energy."),
            Demands = f.Required("demands", Named((name, demand) => ReadDemand(name, demand, buses)), "The loads."),
            Grids = f.Optional("grids", Named((name, grid) => ReadGrid(name, grid, buses)), [], "Connections through which energy is bought and sold."),
            Assets =
            [
                .. f.Optional("technologies", Named(assets.ReadTechnology), [], "Sources, converters and stores."),
                .. f.Optional("links", Named(assets.ReadLink), [], "Pipes and cables between nodes."),
            ],
            Policies = f.Defaulted("policies", ReadPolicies, "Rules on the whole system."),
            TypicalDays = f.Optional("typical_days", Named((name, day) => ReadDay(name, day, buses)), [], "Days of your own that stand for the year. Without these or `clustering`, the series run in order."),
            Clustering = f.Maybe("clustering", Section(rule => ReadClustering(rule, buses)), "Finds typical days from the series."),
            Time = NetworkKeys.ReadTime(f),
        };
        Check(f, scenario);
        return scenario;
    }

    private static void Check(Fields f, LocalScenario scenario)
    {
        f.Check("demands", !scenario.Demands.IsEmpty, "list at least one demand.");
        f.Check("clustering", !f.Has("clustering") || !f.Has("typical_days"), "give either 'typical_days' or 'clustering'.");
        f.Check("typical_days", scenario.TypicalDays.Sum(day => day.Weight) <= 366 + 1e-6, "the weights are days of a year, and add up to more than 366.");
        string[] names = [.. scenario.Assets.Select(asset => asset.Name), .. scenario.Grids.Select(grid => grid.Name), .. scenario.Demands.Select(demand => demand.Name)];
        string? twice = names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        f.Check("technologies", twice is null, $"'{twice}' is the name of two components, which the results could not tell apart. Rename one.");

        Technology[] technologies = [.. scenario.Assets.Select(asset => asset.Technology)];
        NetworkKeys.RequireYear(f, technologies.SelectMany(technology => technology.YearlyValues).Append(scenario.Policies.CarbonTaxPerT));
        bool hasCapital = scenario.Assets.Any(asset => asset.Technology.DiscountRate is null && (asset.Sizing.LumpCapitalCost > 0 || asset.Technology.CapitalCostPerKw.At(scenario.Year ?? 0) > 0));
        f.Check("discount_rate", f.Has("discount_rate") || !(hasCapital || f.Has("project_life_years")), "add the key 'discount_rate', which capital costs and a project life need. It may be 0.");

        long steps = scenario.Clustering is null && scenario.TypicalDays.IsEmpty ? scenario.Time.DefaultSteps : (long)(scenario.Clustering?.Days ?? scenario.TypicalDays.Length) * scenario.StepsPerDay;
        f.Check("time", steps * names.Length <= Limits.LocalValues, Invariant($"steps times components may be at most {Limits.LocalValues:N0}. Take longer steps, or typical days."));
    }

    private static LocalDemand ReadDemand(string name, Fields f, BusKeys buses)
    {
        var demand = new LocalDemand(
            name,
            buses.ReadBus(f),
            f.Optional("demand_mw", Number(Bounds.NonNegative), 1, "Its demand is this times its series."),
            f.Maybe("series", buses.SeriesName, "Its demand over time. Flat if left out."),
            f.MaybeValue("lost_load_cost_per_mwh", Number(Bounds.NonNegative), "The cost of leaving it unserved. Without it, all of it must be served."));
        f.Check("series", f.Has("series") || f.Has("demand_mw"), "give it a 'series' or a 'demand_mw'.");
        return demand;
    }

    private static Connection ReadGrid(string name, Fields f, BusKeys buses)
    {
        var grid = new Connection(
            name,
            f.Site,
            buses.ReadBus(f),
            f.Maybe("buy_price_per_mwh", buses.Signal(Bounds.Any), "What it charges, which may be negative. Nothing can be bought without it."),
            f.Maybe("sell_price_per_mwh", buses.Signal(Bounds.Any), "What it pays, at most what it charges. Nothing can be sold without it."))
        {
            CapacityMw = f.MaybeValue("capacity_mw", Number(Bounds.NonNegative), "The substation's limit. None if left out."),
            ReverseShare = f.Optional("reverse_share", Number(Bounds.Share), 1, "The share of that limit that may flow out."),
            OtherLoadMw = f.Optional("other_load_mw", buses.Signal(Bounds.Any), new Signal(0), "Other customers' load on the substation. It is not paid for here."),
            Co2TPerMwh = f.Optional("co2_t_per_mwh", buses.Signal(Bounds.NonNegative), new Signal(0), "The CO₂ of what is bought. It counts in the cap, but is not taxed. Sales earn no credit."),
        };
        f.Check("buy_price_per_mwh", f.Has("buy_price_per_mwh") || f.Has("sell_price_per_mwh"), "give it a 'buy_price_per_mwh', a 'sell_price_per_mwh', or both.");
        return grid;
    }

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
