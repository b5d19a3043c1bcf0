using FuturES.Data.Input;
using FuturES.Data.Yaml;

namespace FuturES.Data.Keys;

/// <summary>A value being read, with the dotted path and the place that an error about it names.</summary>
internal sealed record Site(Node Node, string Path, Location At, Findings Findings)
{
    public static Site Root(Node node, Findings findings) => new(node, "", node.At, findings);

    /// <summary>What the user wrote, for a message.</summary>
    public string Written => Node switch
    {
        ScalarNode { Text: "" } or NullNode => "empty",
        ScalarNode scalar => $"'{Wording.Shorten(scalar.Text)}'",
        ListNode => "a list",
        _ => "a map",
    };

    public Site Child(Entry entry) => new(entry.Value, Path.Length == 0 ? entry.Key : $"{Path}.{entry.Key}", entry.At, Findings);

    public Site Item(Node item, int index) => new(item, Invariant($"{Path}[{index + 1}]"), item.At, Findings);

    public void Fail(string message) => Findings.Error(At, Path.Length == 0 ? message : $"{Path}: {message}");

    /// <summary>Reports that the value is not what it must be, and gives the stand-in with which reading goes on.</summary>
    public T Expected<T>(string what, T standIn, string advice = "")
    {
        Fail($"must be {what}, but is {Written}.{advice}");
        return standIn;
    }
}
