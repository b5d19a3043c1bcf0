using System.Text.Json.Nodes;
using FuturES.Data.Keys;
using FuturES.Data.Yaml;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>The ways in which a local scenario's components refer to its nodes, carriers and series. At a site, the node goes without saying.</summary>
internal sealed class BusKeys(ImmutableArray<string> nodes, ImmutableArray<string> sites, ImmutableArray<Carrier> carriers, Shape<string> seriesName, string? site = null)
{
    public Shape<string> NodeName { get; } = Reference("nodes", [.. nodes, .. sites]);

    public Shape<string> CarrierName { get; } = Reference("carriers", [.. carriers.Select(carrier => carrier.Name)]);

    public Shape<string> SeriesName => seriesName;

    public static Shape<Pollutant> PollutantName { get; } = Choice<Pollutant>();

    public Shape<Signal> Signal(Bounds bounds)
    {
        Shape<double> number = Number(bounds);
        return new(
            $"{number.Title}, or a series",
            value => value.Node is ScalarNode { Text: [not (>= '+' and <= '9'), ..] } ? new Signal(0, seriesName.Read(value)) : new Signal(number.Read(value)),
            () => new Signal(number.StandIn()),
            () => new JsonObject { ["anyOf"] = new JsonArray(number.Constraints(), new JsonObject { ["type"] = "string" }) })
        { Show = signal => signal.Value };
    }

    public BusKeys At(string name) => new(nodes, sites, carriers, seriesName, name);

    public string NameOf(string component) => site is null ? component : $"{component}_{site}";

    public bool IsShared(string carrier) => carriers.Any(each => each.Name == carrier && each.IsShared);

    public Bus Bus(string node, string carrier) => new(IsShared(carrier) ? nodes.FirstOrDefault(node) : node, carrier);

    public string ReadNode(Fields f)
    {
        string node = NetworkKeys.ReadNode(f, site is null ? nodes : [site], sites);
        f.Check("node", site is null || !f.Has("node"), "a site's components stand at the site. Remove this key.");
        return node;
    }

    public Bus ReadBus(Fields f) => Bus(ReadNode(f), ReadCarrier(f));

    public string ReadCarrier(Fields f) => f.Required("carrier", CarrierName, "The form of energy.");
}
