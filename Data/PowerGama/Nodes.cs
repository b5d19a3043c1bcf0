using FuturES.Data.Input;
using FuturES.Data.Yaml;

namespace FuturES.Data.PowerGama;

/// <summary>Builds scenario keys that remember the row which they come from, so that an error in them names it.</summary>
internal static class Nodes
{
    public static ScalarNode Number(Location at, double value) => new(at, value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Values are nodes, numbers or text. A key whose value is null is left out.</summary>
    public static MapNode Map(Location at, params (string Key, object? Value)[] entries) => new(at, [.. entries.Where(entry => entry.Value is not null).Select(entry => new Entry(
        entry.Key, at, entry.Value switch { Node node => node, double number => Number(at, number), var other => new ScalarNode(at, Invariant($"{other}")) }))]);
}

/// <summary>Hands out names that a scenario accepts: not empty, not too long, and each only once.</summary>
internal sealed class UniqueNames(params string[] reserved)
{
    private readonly HashSet<string> used = new(reserved, StringComparer.OrdinalIgnoreCase);

    public string Take(string wanted)
    {
        string stem = string.Concat(wanted.Take(Limits.NameLength - 10).Select(c => char.IsControl(c) ? ' ' : c)).Trim() is { Length: > 0 } plain and not "<<" ? plain : "unnamed";
        return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? stem : Invariant($"{stem}_{count}")).First(used.Add);
    }
}
