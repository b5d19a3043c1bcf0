using System.Text.Json.Nodes;
using FuturES.Data.Keys;
using FuturES.Data.Yaml;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>The ways in which a local scenario's components refer to its nodes, carriers and series.</summary>
internal sealed class BusKeys(ImmutableArray<string> nodes, ImmutableArray<string> carriers, Shape<string> seriesName)
{
    public Shape<string> NodeName { get; } = Reference("nodes", nodes);

    public Shape<string> CarrierName { get; } = Reference("carriers", carriers);

    public Shape<string> SeriesName => seriesName;

    public static Shape<Pollutant> PollutantName { get; } = Choice<Pollutant>();

    public Shape<Signal> Signal(Bounds bounds)
    {
        Shape<double> number = Number(bounds);
        return new(
            $"{number.Title}, or a series",
            site => site.Node is ScalarNode { Text: [not (>= '+' and <= '9'), ..] } ? new Signal(0, seriesName.Read(site)) : new Signal(number.Read(site)),
            () => new Signal(number.StandIn()),
            () => new JsonObject { ["anyOf"] = new JsonArray(number.Constraints(), new JsonObject { ["type"] = "string" }) })
        { Show = signal => signal.Value };
    }

    public string ReadNode(Fields f) => NetworkKeys.ReadNode(f, nodes);

    public Bus ReadBus(Fields f) => new(ReadNode(f), ReadCarrier(f));

    public string ReadCarrier(Fields f) => f.Required("carrier", CarrierName, "The form of energy.");
}
