using System.Text.Json.Nodes;
using FuturES.Data.Input;
using FuturES.Data.Yaml;

namespace FuturES.Data.Keys;

/// <summary>The shapes that hold other values.</summary>
internal static class Containers
{
    /// <summary>A map with fixed keys: those that <paramref name="read"/> asks for.</summary>
    public static Shape<T> Section<T>(Func<Fields, T> read)
    {
        const string Title = "a section of keys";
        T StandIn() => read(Fields.Blank());
        T Read(Site site)
        {
            if (site.Node is not MapNode map)
            {
                return site.Expected(Title, StandIn(), " Write {} for one with no keys.");
            }

            var fields = new Fields(site, map);
            T value = read(fields);
            fields.Finish();
            return value;
        }

        return new(Title, Read, StandIn, () => Fields.Describe(fields => read(fields)));
    }

    /// <summary>Sections under names that the user chooses, in the order written.</summary>
    public static Shape<ImmutableArray<T>> Named<T>(Func<string, Fields, T> read)
    {
        const string Title = "a map by name";
        ImmutableArray<T> Read(Site site)
        {
            if (site.Node is not MapNode map)
            {
                return site.Expected(Title, ImmutableArray<T>.Empty);
            }

            var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (Entry entry in map.Entries)
            {
                if (Objection(entry, map, seen) is { } message)
                {
                    site.Child(entry).Fail(message);
                }
            }

            return [.. map.Present.Select(entry => Section(fields => read(entry.Key, fields)).Read(site.Child(entry)))];
        }

        return new(Title, Read, () => [], () => new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = Fields.OrNull(Section(fields => read("name", fields)).Schema()),
        });
    }

    /// <summary>A value for each of some names that are defined elsewhere.</summary>
    public static Shape<ImmutableArray<(TName Name, T Value)>> MapOf<TName, T>(Shape<TName> name, Shape<T> value)
    {
        string title = $"a map from {name.Title} to {value.Title}";
        return new(
            title,
            site => site.Node is MapNode map
                ? [.. map.Present.Select(entry => (name.Read(site.Child(entry) with { Node = new ScalarNode(entry.At, entry.Key) }), value.Read(site.Child(entry))))]
                : site.Expected(title, ImmutableArray<(TName, T)>.Empty),
            () => [],
            () => new JsonObject { ["type"] = "object", ["additionalProperties"] = Fields.OrNull(value.Schema()) });
    }

    /// <summary>A list of exactly <paramref name="count"/> items, or of one or more.</summary>
    public static Shape<ImmutableArray<T>> List<T>(Shape<T> item, int? count = null)
    {
        string title = Invariant($"a list{(count is null ? "" : $" of {count}")}, each {item.Title}");
        ImmutableArray<T> StandIn() => [.. Enumerable.Repeat(item.StandIn(), count ?? 0)];
        ImmutableArray<T> Read(Site site)
        {
            if (site.Node is not ListNode list)
            {
                return site.Expected(title, StandIn(), " Write it in square brackets.");
            }

            if (count is null ? list.Items.IsEmpty : list.Items.Length != count)
            {
                site.Fail(Invariant($"needs {(count is null ? "at least one item" : $"{count} items")}, but has {list.Items.Length}."));
                return StandIn();
            }

            return [.. list.Items.Select((node, index) => item.Read(site.Item(node, index)))];
        }

        return new(title, Read, StandIn, () =>
        {
            var schema = new JsonObject { ["type"] = "array", ["items"] = item.Schema(), ["minItems"] = count ?? 1 };
            if (count is not null)
            {
                schema["maxItems"] = count;
            }

            return schema;
        });
    }

    private static string? Objection(Entry entry, MapNode map, HashSet<string> seen) => entry switch
    {
        { Value: NullNode { RemovedSomething: false } } => $"there is nothing of this name to remove. {Wording.Suggest(entry.Key, map.Present.Select(other => other.Key))}",
        { Value: NullNode } => null,
        _ when entry.Key.Length is 0 or > Limits.NameLength || entry.Key.Any(char.IsControl) =>
            Invariant($"a name has 1 to {Limits.NameLength} characters, and no line breaks or control characters."),
        _ when !seen.Add(entry.Key) => "differs from another name only in letter case, which table columns do not tell apart. Rename one.",
        _ => null,
    };
}
