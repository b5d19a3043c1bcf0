using FuturES.Data;
using FuturES.Data.Local;
using FuturES.Local;
using FuturES.Reporting.Html;

namespace FuturES.Reporting.Local;

/// <summary>A map of the sites, with what is built at them, their pipes and their pools.</summary>
internal static class SiteMap
{
    public static Section Of(LocalResult result, LocalScenario scenario, Palette colors)
    {
        if (scenario.Networks.IsEmpty && scenario.Places.All(place => place.Position is null))
        {
            return new Section("", []);
        }

        var at = Positions(scenario);
        var built = result.Operations.Zip(result.Sizes, (operation, size) => (operation.Asset, size.Capacity)).Where(unit => unit.Capacity > 0 && at.ContainsKey(unit.Asset.Node)).ToList();
        IEnumerable<Trace> pools = result.Layout.PoolOfSite.GroupBy(site => site.Value, site => site.Key).OrderBy(pool => pool.Key, StringComparer.Ordinal)
            .Select((pool, index) => Spots(pool.Key, Palette.Nth(index), Mark.Halo, pool.Order(StringComparer.Ordinal).Select(site => (at[site], site))));
        IEnumerable<Trace> pipes = result.Layout.Pipes.GroupBy(pipe => pipe.Network).Select((network, index) => Ways(
            network.Key, Palette.Nth(5 - (index % 6)), Mark.Arrows, network.Select(pipe => (at[pipe.Route.From], at[pipe.Route.To], $"{Figures.Rounded(1000 * pipe.SentMwh)} kWh a year"))));
        return new Section("Sites", [Map([.. pools, .. pipes, .. Units(built, at, colors)], scenario, "Each site's units stand under it. An arrow is a pipe, and a halo a pool.")])
        {
            Tables =
            [
                .. result.Layout.Pipes.IsEmpty ? Array.Empty<TextTable>() : [new(
                    "Pipes",
                    ["Pipe", "Length (m)", "Peak", "Sent (MWh a year)", "Lost (MWh a year)"],
                    [.. result.Layout.Pipes.Select(pipe => ImmutableArray.Create(
                        $"{pipe.Network}: {pipe.Route.From} → {pipe.Route.To}", Figures.Rounded(pipe.Route.LengthM), Figures.Sized(pipe.PeakMw, "MW"), Figures.Rounded(pipe.SentMwh), Figures.Rounded(pipe.LostMwh)))])],
            ],
        };
    }

    /// <summary>Where each site is drawn. Unless all have positions, they stand in a ring.</summary>
    public static Dictionary<string, (double X, double Y)> Positions(LocalScenario scenario)
    {
        bool isKnown = scenario.Places.All(place => place.Position is not null);
        double Angle(int index) => 2 * Math.PI * index / scenario.Places.Length;
        return scenario.Places.Index().ToDictionary(place => place.Item.Name, place => isKnown ? place.Item.Position!.Value : (100 * Math.Sin(Angle(place.Index)), 100 * Math.Cos(Angle(place.Index))));
    }

    public static Chart Map(ImmutableArray<Trace> traces, LocalScenario scenario, string note) => scenario.Places.All(place => place.Position is not null)
        ? new Chart("Map", new Axis("East (m)"), new Axis("North (m)"), traces) { IsMap = true, IsWide = true, Note = note }
        : new Chart("Map", new Axis(""), new Axis(""), traces) { IsMap = true, IsWide = true, Note = $"{note} Not to scale: give every site an x_m and a y_m." };

    public static Trace Ways(string name, string color, Mark mark, IEnumerable<((double X, double Y) From, (double X, double Y) To, string Label)> ways) =>
        new(name, color, mark, ways.SelectMany(way => new[] { way.From.Y, way.To.Y })) { X = ways.SelectMany(way => new[] { way.From.X, way.To.X }), Labels = ways.Select(way => way.Label) };

    /// <summary>The sites, and under each a square for each of its units.</summary>
    public static IEnumerable<Trace> Units(List<(Asset Asset, double Capacity)> built, Dictionary<string, (double X, double Y)> at, Palette colors)
    {
        double Slot(Asset asset) => built.FindAll(unit => unit.Asset.Node == asset.Node) is var here ? here.FindIndex(unit => unit.Asset.Name == asset.Name) - ((here.Count - 1) / 2.0) : 0;
        return built.GroupBy(unit => unit.Asset.Type)
            .Select(type => Spots(type.Key, colors[type.First().Asset.Name], Mark.Badge, type.Select(unit => (at[unit.Asset.Node], $"{unit.Asset.Name}: {Figures.Sized(unit.Capacity, unit.Asset.SizeUnit)}"))) with
            {
                Lower = type.Select(unit => Slot(unit.Asset)),
            })
            .Prepend(Spots("Sites", Palette.Ink, Mark.Place, at.Select(site => (site.Value, site.Key))));
    }

    private static Trace Spots(string name, string color, Mark mark, IEnumerable<((double X, double Y) At, string Label)> spots) =>
        new(name, color, mark, spots.Select(spot => spot.At.Y)) { X = spots.Select(spot => spot.At.X), Labels = spots.Select(spot => spot.Label) };
}
