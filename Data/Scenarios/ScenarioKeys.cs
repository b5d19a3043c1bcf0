using FuturES.Data.Input;
using FuturES.Data.Keys;
using FuturES.Data.Local;
using FuturES.Data.Sweeps;
using FuturES.Data.Tables;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data;

/// <summary>A scenario as its keys give it, before its series are loaded.</summary>
internal sealed record ScenarioDraft(Scenario Scenario, ImmutableArray<SeriesSpec> Series, TableOptions Tables, bool TimeIsSound);

/// <summary>The keys that every kind of scenario has, around those of its own.</summary>
internal static class ScenarioKeys
{
    /// <summary>The readers of each model's own keys.</summary>
    public static readonly ImmutableSortedDictionary<string, Func<Fields, Scenario>> Kinds =
        new Dictionary<string, Func<Fields, Scenario>>
        {
            [NationalScenario.KindName] = NationalKeys.Read,
            [DispatchScenario.KindName] = DispatchKeys.Read,
            [LocalScenario.KindName] = LocalKeys.Read,
        }.ToImmutableSortedDictionary(StringComparer.Ordinal);

    public static IEnumerable<string> KindNames => Kinds.Keys.Append(SweepScenario.KindName);

    public static Shape<ScenarioDraft> Of(string kind) => Section(f =>
    {
        var (name, description) = ReadIdentity(f, kind);
        f.Maybe("catalogue", Text, "A YAML file of `fuels` and `technologies`. Each technology that the scenario lists takes its defaults from the entry of the same name.");
        string currency = f.Optional("currency", Text, "USD", "The label of every amount of money. Nothing is converted.");
        int seed = ReadSeed(f, "The seed of all generated series.");
        Scenario scenario = Kinds[kind](f) with { Name = name, Description = description, Currency = currency, Seed = seed };
        TableOptions tables = f.Defaulted("tables", options => TableOptions.Read(options, new TableOptions()), "How to read every table, the one given with `--profiles` too. A series may override these.");
        var series = f.Optional("series", Named((seriesName, spec) => SeriesSpec.Read(seriesName, spec, tables)), [], "Time series by name, each from a table or a generator.");
        return new ScenarioDraft(scenario, series, tables, f.AreSound("time", "tables"));
    });

    /// <summary>The keys at the head of every file.</summary>
    public static (string Name, string Description) ReadIdentity(Fields f, string kind)
    {
        f.Required("format_version", Integer(new Bounds(1, Scenario.FormatVersion)) with { Title = "1" }, "The version of this format.");
        f.Required("kind", OneOf(kind), "The kind of study.");
        string? name = f.Maybe("name", Text, "The name in results and reports. The file's name if left out. Not inherited.");
        f.Check("name", name is not { Length: > Limits.NameLength * 2 }, Invariant($"is longer than {Limits.NameLength * 2} characters. Move the rest to 'description'."));
        string description = f.Optional("description", Text, "", "A note for the report. Not inherited.");
        f.Maybe("extends", Text, "A scenario file, or a built-in example, whose keys apply wherever this file says nothing.");
        return (name ?? "", description);
    }

    public static int ReadSeed(Fields f, string meaning) => f.Optional("seed", Integer(new Bounds(0, int.MaxValue)), 1, meaning);
}
