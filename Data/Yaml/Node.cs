using FuturES.Data.Input;

namespace FuturES.Data.Yaml;

/// <summary>A YAML value that remembers where it was written, through every merge.</summary>
internal abstract record Node(Location At);

internal sealed record ScalarNode(Location At, string Text, bool IsQuoted = false) : Node(At);

/// <summary>An explicit <c>null</c>, which takes away an inherited value.</summary>
internal sealed record NullNode(Location At, bool RemovedSomething = false) : Node(At);

internal sealed record ListNode(Location At, ImmutableArray<Node> Items) : Node(At);

/// <summary>A key, the place where it stands, and its value.</summary>
internal sealed record Entry(string Key, Location At, Node Value);

internal sealed record MapNode(Location At, ImmutableArray<Entry> Entries) : Node(At)
{
    /// <summary>The entries that have not been set to null.</summary>
    public IEnumerable<Entry> Present => Entries.Where(entry => entry.Value is not NullNode);

    /// <summary>Keyed by years or levels rather than by names, so that its entries make up one value.</summary>
    public bool IsCurve => !Entries.IsEmpty && Entries.All(entry =>
        entry.Value is ScalarNode && entry.Key.Length > 0 && entry.Key.All(c => char.IsAsciiDigit(c) || c is '.' or '-' or '–' or ' '));

    public Node? this[string key] => Find(key)?.Value is { } value and not NullNode ? value : null;

    public Entry? Find(string key) => Entries.FirstOrDefault(entry => entry.Key == key);

    /// <summary>The keys of the map under <paramref name="key"/>, if there is one.</summary>
    public ImmutableArray<string> NamesUnder(string key) => this[key] is MapNode map ? [.. map.Present.Select(entry => entry.Key)] : [];

    /// <summary>Replaces the key's entry where it stands, or adds it at the end.</summary>
    public MapNode With(Entry entry) => this with { Entries = Find(entry.Key) is { } old ? Entries.SetItem(Entries.IndexOf(old), entry) : Entries.Add(entry) };

    public MapNode With(string key, Node value) => With(new Entry(key, Find(key)?.At ?? value.At, value));

    public MapNode With(string key, string text) => With(key, new ScalarNode(At, text));

    public MapNode Without(params IEnumerable<string> keys) => this with { Entries = Entries.RemoveAll(entry => keys.Contains(entry.Key)) };
}
