using FuturES.Data;
using FuturES.Data.Local;

namespace FuturES.Local.Core;

/// <summary>A stretch of steps that occurs <paramref name="Weight"/> times a year. Stores are cyclic within it.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Weight">How often it occurs.</param>
/// <param name="Start">Its first step in the timeline.</param>
/// <param name="Steps">Its length.</param>
internal sealed record Period(string Name, double Weight, int Start, int Steps);

/// <summary>So many days in a row, from a day of the year on, for which one typical day stands.</summary>
internal sealed record DayRun(Period Day, double First, double Days);

/// <summary>The steps that a local model operates in: its periods end to end, with the values of every series in them.</summary>
internal sealed class Timeline
{
    private readonly Period[] periodOfStep;
    private ImmutableArray<ImmutableArray<DayRun>>? years;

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

    /// <summary>The typical days in the order of a year. Empty if the series run in order.</summary>
    public ImmutableArray<ImmutableArray<DayRun>> Years => years ??= IsInOrder ? [] : [[.. Runs()]];

    /// <summary>Whether it is the series in their order, rather than typical days.</summary>
    public bool IsInOrder { get; init; }

    public int Steps => periodOfStep.Length;

    public IEnumerable<int> All => Enumerable.Range(0, Steps);

    /// <summary>The steps of each day.</summary>
    public IEnumerable<int[]> Days => Periods.SelectMany(period => Enumerable.Range(period.Start, period.Steps).Chunk(Math.Max(1, (int)Math.Round(24 / StepHours))));

    public static Timeline Of(LocalScenario scenario)
    {
        OrderedDictionary<string, ImmutableArray<double>> Each(Func<TimeSeries, IEnumerable<double>> values) =>
            new(scenario.Series.Select(series => KeyValuePair.Create(series.Name, values(series).ToImmutableArray())));
        int perDay = scenario.StepsPerDay;
        return scenario.Clustering is { } rule ? DayClustering.Reduce(scenario, rule)
            : scenario.TypicalDays.IsEmpty ? new(scenario.Time.StepHours, [("year", Finance.HoursPerYear / (scenario.Steps * scenario.Time.StepHours), scenario.Steps)], Each(series => series.Values)) { IsInOrder = true }
            : new(
                scenario.Time.StepHours,
                scenario.TypicalDays.Select(day => (day.Name, day.Weight, perDay)),
                Each(series => scenario.TypicalDays.SelectMany(day => day.Values(series.Name, series.Values, perDay))));
    }

    /// <summary>The same periods in steps that are so many times longer.</summary>
    public Timeline Coarser(int factor) => new(
        factor * StepHours,
        Periods.Select(period => (period.Name, period.Weight, period.Steps / factor)),
        new(Series.Select(series => KeyValuePair.Create(series.Key, series.Value.Chunk(factor).Select(values => values.Average()).ToImmutableArray()))))
    { PeriodOfDay = PeriodOfDay, IsInOrder = IsInOrder };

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
    public string Label(int step) => IsInOrder
        ? ModelCalendar.Label(step * StepHours, Steps * StepHours)
        : Invariant($"{TimeSpan.FromHours(HourInPeriod(step)):hh\\:mm} on '{periodOfStep[step].Name}'");

    private List<DayRun> Runs()
    {
        var runs = new List<DayRun>();
        foreach (var (day, days) in PeriodOfDay.IsEmpty ? Periods.Select(day => (day, day.Weight)) : PeriodOfDay.Select(name => (Periods.First(day => day.Name == name), 1.0)))
        {
            if (runs is [.., var last] && last.Day == day)
            {
                runs[^1] = last with { Days = last.Days + days };
            }
            else
            {
                runs.Add(new DayRun(day, runs.Sum(run => run.Days), days));
            }
        }

        return runs;
    }
}
