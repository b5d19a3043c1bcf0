using FuturES.Data.Input;
using FuturES.Data.Tables;

namespace FuturES.Data;

/// <summary>A series with what it was made from.</summary>
/// <param name="Spec">Its keys in the scenario.</param>
/// <param name="Series">The values that the model uses.</param>
/// <param name="TableValues">The values as read from a table, before scaling; null for a generated series.</param>
internal sealed record LoadedSeries(SeriesSpec Spec, TimeSeries Series, double[]? TableValues);

/// <summary>Reads or generates a scenario's series, and holds them to one length.</summary>
internal sealed class SeriesLoader(TimeSettings time, int seed, Findings findings)
{
    private readonly Dictionary<(string Name, string? Sheet), List<Grid>?> files = [];
    private readonly Dictionary<(Table, TableOptions), SeriesReader> readers = [];

    /// <summary>Those of the series that could be loaded. Each column of <paramref name="profiles"/> replaces the series of its name.</summary>
    public ImmutableArray<LoadedSeries> Load(ImmutableArray<SeriesSpec> specs, InputFile? profiles, TableOptions profileOptions)
    {
        Table? replacements = profiles is null ? null : OpenProfiles(profiles, profileOptions, [.. specs.Select(spec => spec.Name)]);
        var read = new Dictionary<SeriesSpec, Column?>(ReferenceEqualityComparer.Instance);
        foreach (SeriesSpec spec in specs.Where(spec => spec.IsSound))
        {
            // What the scenario says of a series' own file does not hold for the file that replaces it.
            if (replacements is not null && Headings.Match(replacements.Heading.Cells, spec.Name).Length > 0)
            {
                read[spec] = findings.Attempt(() => Read(spec, replacements, spec.Name, spec.File is null ? spec.Options : profileOptions));
            }
            else if (spec.File is not null)
            {
                read[spec] = findings.Attempt(() => Open(spec.File, spec.Options.Sheet, [spec.Column]) is { } table ? Read(spec, table, spec.Column, spec.Options) : null);
            }
            else if (spec.Generator is null && (profiles is null || replacements is not null))
            {
                spec.Site.Fail($"has no values. Give it a 'file' or a 'generator', or pass --profiles with a column '{spec.Name}'.");
            }
        }

        int steps = CommonLength(read);
        return [.. specs.Where(spec => spec.IsSound).Select(spec => read.TryGetValue(spec, out Column? column)
            ? (column?.Values.Length == steps ? Scale(spec, column.Values, column.Source, isFromTable: true) : null)
            : spec.Generator is { } generator ? Scale(spec, generator.Generate(steps, time.StepHours, seed), "generator", isFromTable: false)
            : null).OfType<LoadedSeries>()];
    }

    private Table? OpenProfiles(InputFile file, TableOptions options, string[] names)
    {
        Table? table = findings.Attempt(() => Open(file, options.Sheet, names));
        if (table is null)
        {
            return null;
        }

        int[] used = [.. names.SelectMany(name => Headings.Match(table.Heading.Cells, name))];
        if (used.Length == 0)
        {
            findings.Error(table.AtHeading(), $"no column is named after a series. The series are: {Wording.List(names)}. The columns are: {Wording.List(table.ColumnNames)}.");
            return null;
        }

        string[] unused = [.. table.Heading.Cells.Where((heading, column) => !used.Contains(column) && heading.Length > 0 && !TimeColumn.IsAboutTime(table, column))];
        string[] kept = [.. names.Where(name => Headings.Match(table.Heading.Cells, name).Length == 0)];
        foreach (string heading in unused)
        {
            findings.Warn(table.AtHeading(), $"column '{heading}' is not used: no series has that name.{(Wording.Nearest(heading, kept) is { } near ? $" Did you mean '{near}'?" : "")}");
        }

        return table;
    }

    private Table? Open(InputFile file, string? sheet, string[] expected)
    {
        var key = (file.Name, sheet);
        if (!files.TryGetValue(key, out List<Grid>? grids))
        {
            files[key] = grids = findings.Attempt(() => Grid.Read(file, sheet));
        }

        // Most series share a file and its heading, which is then found once.
        return grids is null ? null
            : readers.Keys.Select(known => known.Item1).FirstOrDefault(table => grids.Count == 1 && table.File == grids[0].File && expected.All(name => table.Find(name) is not null))
            ?? Table.From(grids, expected);
    }

    private Column Read(SeriesSpec spec, Table table, string name, TableOptions options)
    {
        if (!readers.TryGetValue((table, options), out SeriesReader? reader))
        {
            readers[(table, options)] = reader = new SeriesReader(table, options, time, findings);
        }

        int column = table.Require(name);
        double[] values = reader.Read(column);
        if (reader.IsUtc && !spec.StatesShift)
        {
            findings.Warn(table.At(0), $"the time stamps are in UTC. If other series are in local time, set 'series.{spec.Name}.shift_hours'; 0 says that they are not.");
        }

        return new Column(values, $"{table.File.Name}, column {table.Heading[column]}");
    }

    private int CommonLength(Dictionary<SeriesSpec, Column?> read)
    {
        var columns = read.Where(item => item.Value is not null).Select(item => (Spec: item.Key, item.Value!.Values.Length)).ToList();
        int steps = columns.Count == 0 ? time.DefaultSteps : columns.Min(column => column.Length);
        foreach (var (spec, _) in columns.Where(column => column.Length != steps))
        {
            spec.Site.Fail($"has a leap year's 366 days, but '{columns.Find(column => column.Length == steps).Spec.Name}' has 365. Pick another 'year', or set 'leap_day' to drop.");
        }

        return steps;
    }

    private LoadedSeries? Scale(SeriesSpec spec, double[] raw, string source, bool isFromTable)
    {
        if (spec.Scaling.Apply(raw, time.StepHours) is { } values)
        {
            return new LoadedSeries(spec, new TimeSeries(spec.Name, source, [.. values]), isFromTable ? raw : null);
        }

        spec.Site.Fail(Invariant($"cannot be scaled to a mean of {spec.Scaling.Mean}: too few of its values ({source}) are above zero."));
        return null;
    }

    private sealed record Column(double[] Values, string Source);
}
