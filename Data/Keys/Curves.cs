using System.Text.Json.Nodes;
using FuturES.Data.Yaml;

namespace FuturES.Data.Keys;

/// <summary>The shapes of maps that are keyed by numbers: values by year, schedules and filling curves.</summary>
internal static class Curves
{
    /// <summary>A number, or a map of year to number that is interpolated.</summary>
    public static Shape<YearlyValue> Yearly(Bounds bounds)
    {
        var number = Scalars.Number(bounds);
        var byYear = Points(Scalars.Year, number, "^[0-9]{4}$");
        return new(
            $"{number.Title}, or by year",
            site => site.Node is MapNode ? YearlyValue.ByYear(byYear.Read(site).ToDictionary()) : number.Read(site),
            () => number.StandIn(),
            () => new JsonObject { ["anyOf"] = new JsonArray(number.Constraints(), byYear.Constraints()) })
        { Show = value => value.At(0) };
    }

    /// <summary>MW in single years, or totals over ranges such as 2020-2024, which are spread evenly. Other years have none.</summary>
    public static Shape<ImmutableSortedDictionary<int, double>> Schedule()
    {
        (int From, int To) ReadRange(Site site)
        {
            string[] ends = ((ScalarNode)site.Node).Text.Split(['-', '–'], 2);
            int[] years = [.. ends.Select(end => Scalars.Year.Read(site with { Node = new ScalarNode(site.At, end) }))];
            return years[0] <= years[^1] ? (years[0], years[^1]) : site.Expected("a range from the earlier year to the later", (years[0], years[0]));
        }

        var range = new Shape<(int From, int To)>("a year or range of years", ReadRange, () => default, () => []);
        return Points(range, Scalars.Number(Bounds.NonNegative), "^[0-9]{4}(-[0-9]{4})?$").Select(points => points
            .SelectMany(point => Enumerable.Range(point.Key.From, point.Key.To - point.Key.From + 1)
                .Select(year => (Year: year, Mw: point.Value / (point.Key.To - point.Key.From + 1))))
            .GroupBy(share => share.Year, share => share.Mw)
            .ToImmutableSortedDictionary(year => year.Key, year => year.Sum()));
    }

    /// <summary>A factor by filling level, sampled at each whole percent as PowerGAMA tabulates it.</summary>
    public static Shape<ImmutableArray<double>> Filling() =>
        Points(Scalars.Number(Bounds.Share), Scalars.Number(Bounds.Any), "^[01]?([.][0-9]+)?$").Select(points =>
        {
            var curve = new Polyline(points);
            return Enumerable.Range(0, Storage.CurvePoints).Select(percent => curve.At(percent / 100.0)).ToImmutableArray();
        });

    /// <summary>A value by temperature in °C.</summary>
    public static Shape<Polyline> ByTemperature(Bounds bounds) =>
        Points(Scalars.Number(new Bounds(-100, 200)), Scalars.Number(bounds), "^-?[0-9]+([.][0-9]+)?$", "temperature").Select(points => new Polyline(points));

    private static Shape<KeyValuePair<TKey, double>[]> Points<TKey>(Shape<TKey> key, Shape<double> value, string keyPattern, string numbers = "level")
        where TKey : notnull
    {
        string title = $"a map from {(key is Shape<double> ? numbers : key is Shape<int> ? "year" : key.Title)} to {value.Title}";
        KeyValuePair<TKey, double>[] StandIn() => [new(key.StandIn(), value.StandIn())];
        KeyValuePair<TKey, double>[] Read(Site site)
        {
            if (site.Node is not MapNode map || !map.Present.Any())
            {
                return site.Expected($"{title} with at least one entry", StandIn());
            }

            var points = new Dictionary<TKey, double>();
            foreach (Entry entry in map.Present)
            {
                Site child = site.Child(entry);
                int before = site.Findings.ErrorCount;
                TKey x = key.Read(child with { Node = new ScalarNode(entry.At, entry.Key), Path = $"{site.Path} (key)" });
                if (!points.TryAdd(x, value.Read(child)) && site.Findings.ErrorCount == before)
                {
                    child.Fail("this point is given twice. Keep one.");
                }
            }

            return [.. points];
        }

        return new(title, Read, StandIn, () => new JsonObject
        {
            ["type"] = "object",
            ["propertyNames"] = new JsonObject { ["pattern"] = keyPattern },
            ["additionalProperties"] = value.Constraints(),
        });
    }
}
