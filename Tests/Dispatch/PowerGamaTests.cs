using FuturES.Data;
using FuturES.Dispatch;

namespace FuturES.Tests.Dispatch;

/// <summary>Against the output of PowerGAMA 1.4.3, whose files have six significant digits.</summary>
internal sealed class PowerGamaTests
{
    [Test]
    public void SingleNodeYearMatchesHourByHour()
    {
        static Csv File(string name) => new(Needs.Reference($"powergama/single-node-year/{name}.csv"));
        var (profiles, filling, time) = (File("input/profiles"), File("input/profiles_storval_filling"), File("input/profiles_storval_time"));
        Unit Read(Dictionary<string, string> row)
        {
            double Value(string column) => Csv.Number(row[column]);
            double[] inflow = [.. profiles[row["inflow_ref"]].Select(value => value * Value("inflow_fac"))];
            if (!(Value("storage_cap") > 0))
            {
                return Systems.Plant(Value("pmax"), Value("fuelcost"), inflow) with { Name = row["desc"] };
            }

            var storage = new Storage
            {
                Hours = Value("storage_cap") / Value("pmax"),
                BaseValuePerMwh = Value("storage_price"),
                InitialLevel = Value("storage_ini"),
                FillingCurve = [.. filling[row["storval_filling_ref"]]],
            };
            return Systems.Store(Value("pmax"), storage, inflow) with { Name = row["desc"], Store = new Store(storage, [.. inflow], [.. time[row["storval_time_ref"]]]) };
        }

        var (totals, hourly) = Systems.Run(new PowerSystem { Units = [.. File("input/generators").Rows.Select(Read)], LoadShape = [.. profiles["load"]], LoadScaleMw = 18261, Settings = Systems.Plain });
        var (generation, stored, values) = (File("expected/generation"), File("expected/storage"), File("expected/storage_value"));
        foreach (HourlyUnit unit in hourly.Units)
        {
            AssertSixDigits(unit.OutputMw, generation[unit.Name], unit.Name);
            if (unit.StorageCapacityMwh > 0)
            {
                AssertSixDigits(unit.StoredMwh, stored[unit.Name], unit.Name);
                AssertSixDigits(unit.ValuePerMwh, values[unit.Name], unit.Name);
            }
        }

        AssertSixDigits(hourly.UnservedMw, File("expected/load_shed")["N1"], "shedding");
        AssertSixDigits(hourly.PricePerMwh, File("expected/price")["N1"], "price");
        Assert.That(totals.UnservedMwh, Is.EqualTo(14917.0873).Within(1e-3));
        Assert.That(totals.LossOfLoadHours, Is.EqualTo(23));
    }

    private static void AssertSixDigits(IReadOnlyList<double> actual, double[] expected, string what)
    {
        Assert.That(actual, Has.Exactly(expected.Length).Items);
        Assert.That(Enumerable.Range(0, expected.Length).Where(hour => !(Math.Abs(actual[hour] - expected[hour]) <= (5.1e-6 * Math.Abs(expected[hour])) + 1e-5)), Is.Empty, $"hours in which {what} differs");
    }
}
