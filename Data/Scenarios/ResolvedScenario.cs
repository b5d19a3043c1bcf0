using System.Security.Cryptography;
using System.Text;
using FuturES.Data.Loads;
using FuturES.Data.Sweeps;
using FuturES.Data.Tables;
using FuturES.Data.Yaml;

namespace FuturES.Data;

/// <summary>A scenario with everything it inherited, was overridden with or read from tables, so that it reruns anywhere.</summary>
/// <param name="Yaml">The scenario.</param>
/// <param name="SeriesCsv">The table that it refers to as <see cref="SeriesFile"/>, or null if all its series are generated.</param>
internal sealed record ResolvedScenario(string Yaml, string? SeriesCsv)
{
    public const string ScenarioFile = "scenario.yaml";
    public const string SeriesFile = "series.csv";

    /// <summary>For a sweep, the scenario that it varies.</summary>
    public string? BaseYaml { get; init; }

    /// <summary>Appliance tables, and series that are finer than the step.</summary>
    public ImmutableArray<(string Name, string Text)> OtherTables { get; init; } = [];

    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(Files.Select(file => file.Text)))));

    /// <summary>The files that together make it up.</summary>
    public IEnumerable<(string Name, string Text)> Files =>
        new[] { (ScenarioFile, Yaml), (SweepScenario.BaseFile, BaseYaml!), (SeriesFile, SeriesCsv!) }.Where(file => file.Item2 is not null).Concat(OtherTables);

    public static ResolvedScenario From(MapNode root, string name, ImmutableArray<LoadedSeries> series, ImmutableArray<OwnYear> ownYears)
    {
        root = root.Without("tables").With("name", name);
        var columns = new OrderedDictionary<string, double[]>();
        var fineTables = new OrderedDictionary<string, OrderedDictionary<string, double[]>>();
        var applianceTables = new List<(string Name, string Text)>();
        string Keep(string seriesName, double[] values, OrderedDictionary<string, double[]>? table = null)
        {
            // The prefix keeps a series' name from being taken for a time column or a formula.
            table ??= columns;
            string heading = Invariant($"s{table.Count + 1}_") + string.Concat(seriesName.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
            table[heading] = values;
            return heading;
        }

        foreach (LoadedSeries loaded in series.Where(loaded => loaded.Profile is null))
        {
            var all = (MapNode)root["series"]!;
            var stated = (MapNode)all[loaded.Spec.Name]!;
            MapNode spec = stated.Without([.. SeriesSpec.TableKeys, .. SeriesSpec.Sources]);
            if (!loaded.Appliances.IsEmpty)
            {
                applianceTables.Add((Invariant($"appliances-{applianceTables.Count + 1}.csv"), ApplianceTable.Write(loaded.Appliances)));
                spec = spec.With("column", loaded.Spec.Column).With("loads", ((MapNode)stated["loads"]!).With("appliances", applianceTables[^1].Name));
            }
            else if (loaded.Fine is { } fine)
            {
                string file = Invariant($"series-{fine.StepMinutes}min.csv");
                fineTables.TryAdd(file, []);
                spec = spec.With("file", file).With("column", Keep(loaded.Spec.Name, fine.Values, fineTables[file])).With("step_minutes", Invariant($"{fine.StepMinutes}"));
            }
            else
            {
                spec = spec.With("file", SeriesFile).With("column", Keep(loaded.Spec.Name, loaded.Raw));
            }

            root = root.With("series", all.With(loaded.Spec.Name, spec));
        }

        if (!ownYears.IsEmpty)
        {
            var weather = (MapNode)root["weather"]!;
            var empty = new MapNode(weather.At, []);
            MapNode Pointed(OwnYear year)
            {
                MapNode stated = ((weather["years"] as MapNode)?[year.Name] as MapNode ?? empty).Without("file", "year", "columns");
                return year.Raw.IsEmpty ? stated : stated.With("file", SeriesFile).With("columns", year.Raw.Aggregate(empty, (map, raw) => map.With(raw.Series, Keep(raw.Series, raw.Values))));
            }

            root = root.With("weather", weather.Without("file").With("years", ownYears.Aggregate(empty, (map, year) => map.With(year.Name, Pointed(year)))));
        }

        return new ResolvedScenario(YamlWriter.Write(root), columns.Count == 0 ? null : Tabulate(columns))
        {
            OtherTables = [.. applianceTables, .. fineTables.Select(table => (table.Key, Tabulate(table.Value)))],
        };
    }

    /// <summary>Series side by side under plain headings, with every digit.</summary>
    public static string Tabulate(OrderedDictionary<string, double[]> columns)
    {
        var text = new StringBuilder("step,").AppendJoin(',', columns.Keys).Append('\n');
        for (int i = 0; i < columns.GetAt(0).Value.Length; i++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{i},").AppendJoin(',', columns.Values.Select(values => CellNumber.Spell(values[i]))).Append('\n');
        }

        return text.ToString();
    }
}
