using FuturES.Data.Input;
using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data;

/// <summary>What a scenario says of one weather year of the user's own.</summary>
internal sealed record OwnYearSpec(string Name, Site Site)
{
    public InputFile? File { get; init; }

    public int? CalendarYear { get; init; }

    public ImmutableArray<(string Series, string Heading)> Columns { get; init; } = [];

    public ImmutableArray<(string Series, double Factor)> Factors { get; init; } = [];
}

/// <summary>The weather years beside the scenario's own series, which are the base year.</summary>
internal sealed record WeatherSettings
{
    public int GeneratedYears { get; init; }

    /// <summary>A table of several calendar years, and where it is named.</summary>
    public (InputFile File, Site Site)? Archive { get; init; }

    public ImmutableArray<OwnYearSpec> Years { get; init; } = [];

    public static WeatherSettings Read(Fields f, Shape<string> seriesName) => new()
    {
        GeneratedYears = f.Optional("generated_years", Integer(new Bounds(0, Limits.WeatherYears)), 0, "The number of years to draw from the seed."),
        Archive = f.Maybe("file", Scalars.File, "A table with time stamps and columns named after series. Each of its calendar years is a weather year.") is { } file ? (file, f.At("file")) : null,
        Years = f.Optional("years", Named((name, year) => ReadYear(name, year, seriesName)), [], "Weather years of your own. Series that a year does not change stay as they are."),
    };

    private static OwnYearSpec ReadYear(string name, Fields f, Shape<string> seriesName)
    {
        var year = new OwnYearSpec(name, f.Site)
        {
            File = f.Maybe("file", Scalars.File, "A table whose columns replace the series of the same names. They keep the base year's factor, not its mean."),
            Columns = f.Optional("columns", MapOf(seriesName, Text), [], "The file's heading for each series, where the columns are not named after them."),
            CalendarYear = f.MaybeValue("year", Year, "The calendar year to take from the file or, without one, from each series' own file."),
            Factors = f.Optional("factors", MapOf(seriesName, Number(Bounds.NonNegative)), [], "A factor on each named series, such as 0.5 on the inflow for a dry year."),
        };
        f.Check("columns", !f.Has("columns") || f.Has("file"), "needs a 'file'.");
        if (!f.Map.Present.Any())
        {
            f.Site.Fail("this year does not differ from the base year. Give it a 'file', a 'year' or 'factors'.");
        }

        return year;
    }
}
