using System.Reflection;
using FuturES.Data.Input;
using FuturES.Data.Keys;
using FuturES.Data.Sweeps;
using FuturES.Data.Yaml;

namespace FuturES.Data;

/// <summary>From files to a checked scenario: inheritance, settings, keys, series, and last the checks across them.</summary>
internal static class ScenarioLoader
{
    /// <exception cref="InputException">With every error that was found.</exception>
    public static Scenario Load(InputFile file, IEnumerable<string> settings, LoadContext context)
    {
        var findings = new Findings();
        MapNode root = Assemble(file, settings, context.Examples, findings);
        return KindOf(root, findings) == SweepScenario.KindName ? SweepKeys.Bind(root, file, context, findings) : Bind(root, file, context, findings);
    }

    /// <summary>The scenario's keys with everything inherited and set.</summary>
    public static MapNode Assemble(InputFile file, IEnumerable<string> settings, Assembly? examples, Findings findings)
    {
        MapNode? root = findings.Attempt(() => Inheritance.ApplyCatalogue(Inheritance.Read(file, examples, findings), findings));
        if (root is null)
        {
            findings.ThrowIfAny();
        }

        return settings.Aggregate(root!, (node, setting) => Overrides.Apply(node, setting, findings));
    }

    /// <summary>Reads the keys of a model. <paramref name="knownSeries"/> spares loading series whose keys are known not to have changed.</summary>
    public static Scenario Bind(MapNode root, InputFile file, LoadContext context, Findings findings, ImmutableArray<LoadedSeries>? knownSeries = null)
    {
        string kind = KindOf(root, findings);
        ScenarioDraft draft = ScenarioKeys.Of(kind == SweepScenario.KindName ? NationalScenario.KindName : kind).Read(Site.Root(root, findings));
        var reader = new ColumnReader(draft.Scenario.Time, findings);
        ImmutableArray<LoadedSeries> series = knownSeries
            ?? (draft.TimeIsSound ? new SeriesLoader(reader, draft.Scenario, context, findings).Load(draft.Series, draft.Tables) : []);
        CheckUses(draft.Scenario, series, findings);
        ImmutableArray<OwnYear> ownYears = findings.ErrorCount == 0 ? new OwnYearLoader(reader, draft.Scenario, series, draft.Tables, findings).Load() : [];
        findings.ThrowIfAny();
        string name = draft.Scenario.Name is { Length: > 0 } stated ? stated : Path.GetFileNameWithoutExtension(file.FilePath);
        Scenario scenario = draft.Scenario with
        {
            Name = name,
            Series = [.. series.Select(loaded => loaded.Series)],
            Sources = series,
            Ones = [.. Enumerable.Repeat(1.0, series.IsEmpty ? draft.Scenario.Time.DefaultSteps : series[0].Raw.Length)],
            OwnYears = ownYears,
            TableOptions = draft.Tables,
            Warnings = findings.Warnings,
            Resolve = new(() => ResolvedScenario.From(root, name, series, ownYears)),
        };
        scenario.CheckAgainstSeries();
        findings.ThrowIfAny();
        return scenario;
    }

    /// <summary>Refuses a file from a later release at once: its keys would only give misleading errors.</summary>
    public static void CheckVersion(MapNode root)
    {
        if (root["format_version"] is ScalarNode version && Scalars.TryParse(version.Text, out double number) && number > Scenario.FormatVersion)
        {
            throw version.At.Error(Invariant($"format_version: this file has version {number}, and this release reads up to {Scenario.FormatVersion}. Update FuturES."));
        }
    }

    /// <summary>With a missing or misspelt kind, the other keys are still checked, as those of the likeliest one.</summary>
    public static string KindOf(MapNode root, Findings findings)
    {
        string? written = (root["kind"] as ScalarNode)?.Text.Trim().ToLowerInvariant();
        string? kind = written is null ? NationalScenario.KindName : Wording.Nearest(written, ScenarioKeys.KindNames);
        if (kind is null)
        {
            findings.Error(root["kind"]!.At, $"kind: there is no kind '{Wording.Shorten(written!)}'. {Wording.Suggest(written!, ScenarioKeys.KindNames)}");
            findings.ThrowIfAny();
        }

        return kind!;
    }

    private static void CheckUses(Scenario scenario, ImmutableArray<LoadedSeries> series, Findings findings)
    {
        var uses = scenario.SeriesUses().ToLookup(use => use.Series);
        foreach (var (spec, values) in series.Select(loaded => (loaded.Spec, loaded.Series)))
        {
            if (uses[spec.Name].Select(use => use.Objection(values)).FirstOrDefault(objection => objection is not null) is { } message)
            {
                spec.Site.Fail(message);
            }

            if (!uses.Contains(spec.Name))
            {
                findings.Warn(spec.Site.At, $"{spec.Site.Path}: nothing uses this series. A technology takes it with 'series: {spec.Name}'.");
            }
        }
    }
}
