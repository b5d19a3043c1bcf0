using FuturES.Data;
using FuturES.Data.Local;

namespace FuturES.Local.Core;

/// <summary>A stretch of steps that occurs <paramref name="Weight"/> times a year. Stores are cyclic within it.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Weight">How often it occurs.</param>
/// <param name="Start">Its first step in the timeline.</param>
/// <param name="Steps">Its length.</param>
internal sealed record Period(string Name, double Weight, int Start, int Steps);

/// <summary>The steps that a local model operates in: its periods end to end, with the values of every series in them.</summary>
internal sealed class Timeline
{
    private readonly Period[] periodOfStep;

    public Timeline(double stepHours, IEnumerable<(string Name, double Weight, int Steps)> periods, OrderedDictionary<string, ImmutableArray<double>> series)
    {
        int start = 0;
        Periods = [.. periods.Select(period => new Period(period.Name, period.Weight, (start += period.Steps) - period.Steps, period.Steps))];
        periodOfStep = [.. Periods.SelectMany(period => Enumerable.Repeat(period, period.Steps))];
        (StepHours, Series) = (stepHours, series);
    }

    public double StepHours { get; }

    public ImmutableArray<Period> Periods { get; }

    public IReadOnlyDictionary<string, ImmutableArray<double>> Series { get; }

    /// <summary>After clustering: for each day of the series, the period that stands for it.</summary>
    public ImmutableArray<string> PeriodOfDay { get; init; } = [];

    public int Steps => periodOfStep.Length;

    public IEnumerable<int> All => Enumerable.Range(0, Steps);

    public static Timeline Of(LocalScenario scenario)
    {
        OrderedDictionary<string, ImmutableArray<double>> Each(Func<TimeSeries, IEnumerable<double>> values) =>
            new(scenario.Series.Select(series => KeyValuePair.Create(series.Name, values(series).ToImmutableArray())));
        int perDay = scenario.StepsPerDay;
        return scenario.Clustering is { } rule ? DayClustering.Reduce(scenario, rule)
            : scenario.TypicalDays.IsEmpty ? new(scenario.Time.StepHours, [("year", Finance.HoursPerYear / (scenario.Steps * scenario.Time.StepHours), scenario.Steps)], Each(series => series.Values))
            : new(
                scenario.Time.StepHours,
                scenario.TypicalDays.Select(day => (day.Name, day.Weight, perDay)),
                Each(series => scenario.TypicalDays.SelectMany(day => series.Values.Skip((day.Day - 1) * perDay).Take(perDay)
                    .Select(value => value * day.Factors.Where(item => item.Series == series.Name).Select(item => item.Factor).FirstOrDefault(1)))));
    }

    public Period PeriodOf(int step) => periodOfStep[step];

    /// <summary>The hours of a year that a step stands for: N_d · Δ.</summary>
    public double HoursPerYear(int step) => periodOfStep[step].Weight * StepHours;

    public double HourInPeriod(int step) => (step - periodOfStep[step].Start) * StepHours;

    /// <summary>The step before, which for a period's first is its last.</summary>
    public int Before(int step) => step == periodOfStep[step].Start ? step + periodOfStep[step].Steps - 1 : step - 1;

    public double At(Signal signal, int step) => signal.Series is null ? signal.Value : Series[signal.Series][step];

    /// <summary>1 for no series.</summary>
    public double At(string? series, int step) => series is null ? 1 : Series[series][step];

    /// <summary>MWh a year, from MW in each step.</summary>
    public double PerYear(IEnumerable<double> mw) => mw.Select((value, step) => value * HoursPerYear(step)).Sum();

    /// <summary>"17:30 on 'peak'", or a date.</summary>
    public string Label(int step) => Periods is [{ Name: "year" }]
        ? ModelCalendar.Label(step * StepHours, Steps * StepHours)
        : Invariant($"{TimeSpan.FromHours(HourInPeriod(step)):hh\\:mm} on '{periodOfStep[step].Name}'");
}
