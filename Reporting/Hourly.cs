using FuturES.Data;
using FuturES.Dispatch;
using FuturES.Reporting.Files;
using FuturES.Reporting.Html;

namespace FuturES.Reporting;

/// <summary>The table and charts of an hourly dispatch, which every kind of run that has one shares.</summary>
internal static class Hourly
{
    private const double WeekHours = 168;

    public static ResultTable Table(HourlyDispatch hourly)
    {
        static (string, Func<int, Cell>) Column(string heading, ImmutableArray<double> values) => (heading, step => Math.Round(values[step], 7));
        var stores = hourly.Units.Where(unit => !unit.StoredMwh.IsEmpty).ToList();
        return ResultTable.Of(
            "hourly",
            Enumerable.Range(0, hourly.DemandMw.Length),
            [
                ("hour", step => step * hourly.StepHours),
                Column("demand_mw", hourly.DemandMw),
                Column("unserved_mw", hourly.UnservedMw),
                Column("price_per_mwh", hourly.PricePerMwh),
                .. hourly.Units.Select(unit => Column($"{unit.Name}_mw", unit.OutputMw)),
                Column("spill_mwh", hourly.SpillMwh),
                .. stores.Select(unit => Column($"{unit.Name}_stored_mwh", unit.StoredMwh)),
                .. stores.Select(unit => Column($"{unit.Name}_level", [.. Levels(unit)])),
                .. stores.Select(unit => Column($"{unit.Name}_value_per_mwh", unit.ValuePerMwh)),
            ]);
    }

    public static ImmutableArray<Chart> Charts(HourlyDispatch hourly, Palette colors, string currency)
    {
        int steps = hourly.DemandMw.Length;
        double hours = steps * hourly.StepHours;
        var time = new Axis("Date") { Start = ModelCalendar.Start(hours), Values = [.. Enumerable.Range(0, steps).Select(step => step * hourly.StepHours)] };
        double from = TightestWeekStart(hourly) * hourly.StepHours;
        var week = ("Tightest week", from, Math.Min(hours - hourly.StepHours, from + WeekHours));
        var whole = ("Whole period", 0.0, hours - hourly.StepHours);
        bool sheds = hourly.UnservedMw.Any(mw => mw > 0);
        Scale power = Scale.Power(hourly.DemandMw.Max());
        return
        [
            new("Dispatch", time, new Axis($"Power ({power.Unit})"),
            [
                // The steadiest plant lies at the bottom of the stack.
                .. hourly.Units.Where(unit => unit.OutputMw.Any(mw => mw > 0)).OrderBy(unit => Unsteadiness(unit.OutputMw))
                    .Select(unit => new Trace(unit.Name, colors[unit.Name], Mark.Area, power.Of(unit.OutputMw))),
                .. sheds ? [new Trace("Unserved", Palette.Alarm, Mark.Area, power.Of(hourly.UnservedMw))] : Array.Empty<Trace>(),
                new("Demand", Palette.Ink, Mark.Line, power.Of(hourly.DemandMw)),
            ])
            {
                IsWide = true,
                Views = [week, whole],
                Note = $"The tightest week is the one with the {(sheds ? "most unserved energy" : "highest mean price")}. Drag across the chart to zoom.",
            },
            new("Storage levels", time, new Axis("Filling level (%)"),
            [
                .. hourly.Units.Where(unit => unit.StorageCapacityMwh > 0).OrderBy(unit => unit.StorageCapacityMwh)
                    .Select(unit => new Trace(unit.Name, colors[unit.Name], Mark.Line, Levels(unit).Select(level => 100 * level))),
            ])
            {
                Views = [whole, week],
            },
            new("Price duration curve", new Axis("Hours at or above the price (h)") { Values = [.. time.Values.Select(hour => hour + hourly.StepHours)] }, new Axis($"Price ({currency}/MWh)"),
                [new("Price", Palette.Nth(0), Mark.Line, hourly.PricePerMwh.OrderDescending())])
            {
                Note = "The price is that of the dearest offer taken in each hour, from a plant or a store.",
            },
        ];
    }

    /// <summary>The first step of the week with the most unserved energy or, if none is shed, the highest mean price.</summary>
    public static int TightestWeekStart(HourlyDispatch hourly)
    {
        ImmutableArray<double> stress = hourly.UnservedMw.Any(mw => mw > 0) ? hourly.UnservedMw : hourly.PricePerMwh;
        int length = Math.Clamp((int)(WeekHours / hourly.StepHours), 1, stress.Length);
        double[] sums = new double[stress.Length - length + 1];
        sums[0] = stress.Take(length).Sum();
        for (int start = 1; start < sums.Length; start++)
        {
            sums[start] = sums[start - 1] + stress[start + length - 1] - stress[start - 1];
        }

        // Many weeks hold the whole of a short episode. The middle one of them has it in the centre.
        double least = sums.Max() - (1e-9 * Math.Abs(sums.Max()));
        int first = Array.FindIndex(sums, sum => sum >= least);
        return first + ((sums.Skip(first).TakeWhile(sum => sum >= least).Count() - 1) / 2);
    }

    private static IEnumerable<double> Levels(HourlyUnit unit) => unit.StoredMwh.Select(mwh => mwh / unit.StorageCapacityMwh);

    private static double Unsteadiness(ImmutableArray<double> mw) => mw.Zip(mw.Skip(1), (a, b) => Math.Abs(a - b)).Sum() / mw.Sum();
}
