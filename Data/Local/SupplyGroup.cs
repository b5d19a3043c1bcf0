using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>Pipes or cables along a node's streets. To serve its whole peak demand takes all <paramref name="StreetKm"/> of them.</summary>
internal sealed record StreetNetwork(double StreetKm, double CapitalCostPerKm, int LifetimeYears);

/// <summary>Technologies that together supply some of the customers behind certain demands, and so must follow those.</summary>
internal sealed record SupplyGroup(string Name, Site Site, ImmutableArray<string> Members, ImmutableArray<string> Demands, StreetNetwork? Network)
{
    /// <summary>Its name without its site's.</summary>
    public string Type { get; init; } = Name;

    public static ImmutableArray<SupplyGroup> ReadAll(Fields owner, BusKeys buses)
    {
        double? streetKm = owner.MaybeValue("street_km", Number(Bounds.Positive), "The length of network that would reach all its customers. For `groups`.");
        ImmutableArray<string> Names(Fields f, string key, string section, string meaning) => [.. f.Required(key, List(Reference(section, owner.Map.NamesUnder(section))), meaning).Distinct().Select(buses.NameOf)];
        SupplyGroup Read(string name, Fields f)
        {
            var group = new SupplyGroup(
                buses.NameOf(name),
                f.Site,
                Names(f, "members", "technologies", "The technologies, of those listed beside it."),
                Names(f, "follows", "demands", "The demands that they may serve, of one carrier at one node."),
                f.Maybe(
                    "network",
                    Section(network => new StreetNetwork(
                        streetKm ?? 0,
                        network.Required("capital_cost_per_km", Number(Bounds.NonNegative), "Its overnight cost."),
                        network.Required("lifetime_years", Integer(new Bounds(1, 200)), "Years over which the capital is repaid."))),
                    "What they need along the streets: the share of `street_km` that their capacity is of the peak demand."))
            { Type = name };
            f.Check("network", group.Network is null || streetKm is not null, "needs 'street_km' beside 'groups'.");
            return group;
        }

        return owner.Optional("groups", Named(Read), [], "Technologies that supply a share of the customers, and so cannot run only when it suits the system.");
    }

    /// <summary>What a member gives to a bus per unit of its activity. Null unless that is a constant above zero.</summary>
    public static double? Yield(Asset member, Bus bus) =>
        member is { Storage: null, Modes: [var mode] } && mode.Ports.FirstOrDefault(port => port.IsOutput && port.Bus == bus) is { Ratio: { Series: null, Value: > 0 } ratio } ? ratio.Value : null;

    public void Check(LocalScenario scenario)
    {
        Bus[] buses = [.. scenario.Demands.Where(demand => Demands.Contains(demand.Name)).Select(demand => demand.Bus).Distinct()];
        if (buses.Length > 1)
        {
            Site.Fail("the demands that it follows must be of one carrier at one node.");
        }
        else if (scenario.Assets.FirstOrDefault(asset => Members.Contains(asset.Name) && buses.Length == 1 && Yield(asset, buses[0]) is null) is { } stranger)
        {
            Site.Fail($"{stranger.Name} must have {buses[0].Carrier} among its 'outputs', with a number as its ratio. For a COP that varies, use 'cop'.");
        }
    }
}
