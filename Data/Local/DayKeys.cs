using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>A day of the series, counted from 1, that stands for <paramref name="Weight"/> days of a year.</summary>
internal sealed record TypicalDay(string Name, Site Site, double Weight, int Day, ImmutableArray<(string Series, double Factor)> Factors)
{
    /// <summary>One series that is a mix of several days instead. The shares add up to 1.</summary>
    public (string Series, ImmutableArray<(int Day, double Share, double Factor)> Levels)? Mix { get; init; }

    /// <summary>The days from which a series is made up, each with its factor.</summary>
    public IEnumerable<(int Day, double Factor)> Parts(string series)
    {
        double factor = Factors.Where(item => item.Series == series).Select(item => item.Factor).FirstOrDefault(1);
        return Mix?.Series == series ? Mix.Value.Levels.Select(level => (level.Day, factor * level.Share * level.Factor)) : [(Day, factor)];
    }

    public IEnumerable<double> Values(string series, ImmutableArray<double> all, int perDay)
    {
        (int Day, double Factor)[] parts = [.. Parts(series)];
        return Enumerable.Range(0, perDay).Select(t => parts.Sum(part => part.Factor * all[((part.Day - 1) * perDay) + t]));
    }
}

/// <summary>Typical days to be found from the series. The day on which each of <paramref name="PeakSeries"/> peaks is one of them.</summary>
internal sealed record Clustering(Site Site, int Days, ImmutableArray<string> PeakSeries);

/// <summary>The keys of typical days.</summary>
internal static class DayKeys
{
    private static readonly Shape<int> DayNumber = Integer(new Bounds(1, 100_000));

    /// <summary>The day or, if its output levels are to be run apart, a day for each.</summary>
    public static ImmutableArray<TypicalDay> ReadDay(string name, Fields f, BusKeys buses)
    {
        var day = new TypicalDay(
            name,
            f.Site,
            f.Required("weight", Number(Bounds.Positive), "The number of days in a year that it stands for."),
            f.Optional("day", DayNumber, 1, "Which day of the series it is."),
            f.Optional("factors", MapOf(buses.SeriesName, Number(Bounds.NonNegative)), [], "A factor on each named series, on this day."));
        return f.Optional("output_levels", Section(levels => ReadLevels(day, levels, buses)), [day], "Dull and bright days, or calm and windy ones, and how often each occurs.");
    }

    public static Clustering ReadClustering(Fields f, BusKeys buses) => new(
        f.Site,
        f.Required("days", Integer(new Bounds(2, 366)), "The number of typical days, peak days included."),
        f.Optional("peak_series", List(buses.SeriesName), [], "The day on which each of these peaks is kept as it is. The demands' series if left out."));

    private static ImmutableArray<TypicalDay> ReadLevels(TypicalDay day, Fields f, BusKeys buses)
    {
        string series = f.Required("series", buses.SeriesName, "The series that varies.");
        var levels = f.Required(
            "levels",
            Named((name, level) => (
                Name: name,
                Days: level.Required("days", Number(Bounds.Positive), "How often it occurs. Only its share of all the levels' days counts."),
                Day: level.MaybeValue("day", DayNumber, "The day of the series that has its profile. The typical day's if left out.") ?? day.Day,
                Factor: level.Optional("factor", Number(Bounds.NonNegative), 1, "A factor on that profile."))),
            "The levels.");
        bool isApart = f.Optional("apart", Flag, false, "Runs a day for each level, in place of one day with their weighted mean.");
        f.Check("levels", !levels.IsEmpty, "list at least one level.");
        double days = levels.Sum(level => level.Days);
        return isApart
            ? [.. levels.Select(level => day with { Name = $"{day.Name}, {level.Name}", Weight = day.Weight * level.Days / days, Mix = (series, [(level.Day, 1, level.Factor)]) })]
            : [day with { Mix = (series, [.. levels.Select(level => (level.Day, level.Days / days, level.Factor))]) }];
    }
}
