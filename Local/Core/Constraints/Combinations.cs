using FuturES.Data.Local;
using FuturES.Optimization;

namespace FuturES.Local.Core.Constraints;

/// <summary>Technologies that exclude one another, u_a + u_b ≤ 1, or require one another, u_a ≤ u_b (Wouters et al., equations 9 and A.11–A.13).</summary>
internal static class Combinations
{
    public static void Add(LocalModel model)
    {
        LinearExpression Present(string name) => model.Assets.First(each => each.Asset.Name == name).IsPresent();
        foreach (AssetVariables each in model.Assets)
        {
            Asset asset = each.Asset;
            foreach (string other in asset.Excludes)
            {
                model.Lp.AddAtMost($"excludes({asset.Name},{other})", each.IsPresent().Add(Present(other)), 1);
            }

            foreach (string other in asset.Requires)
            {
                model.Lp.AddAtMost($"requires({asset.Name},{other})", each.IsPresent().Add(other == Sharing.KeyName ? model.Pools!.IsMember(asset.Node) : Present(other), -1), 0);
            }

            if (each is { IsBuilt: { } isBuilt, Asset: { Storage: null, Sizing.Existing: 0 } } && (!asset.Excludes.IsEmpty || model.Assets.Any(other => other.Asset.Excludes.Contains(asset.Name))))
            {
                asset.Modes[0].Ports.Where(port => port.IsOutput).ToList().ForEach(port => Cover(model, each, isBuilt, port));
            }
        }
    }

    // output ≤ u · demand + other uses. It follows from the balance for whole choices. Without it the relaxation builds
    // a little of everything, as a sliver of a large potential is enough for a house.
    private static void Cover(LocalModel model, AssetVariables unit, Variable isBuilt, Port port)
    {
        HashSet<Bus> reach = Feeds.Reach(model, port.Bus);
        List<FlowTerm> flows = model.Flows.FindAll(flow => reach.Contains(flow.Bus) && !flow.Mode.StartsWith(Flow.Feed, StringComparison.Ordinal));
        foreach (int step in model.Timeline.All.Where(_ => !flows.Exists(flow => flow.Mode == Flow.Sell) && !reach.Any(model.AllowsDumping)))
        {
            LinearExpression excess = flows.Where(flow => flow.Factor(step) < 0)
                .Aggregate(LinearExpression.Of(unit.Activity[0][step], model.Timeline.At(port.Ratio, step)), (sum, flow) => sum.Add(flow.Variables?[step] ?? isBuilt, flow.Factor(step)));
            model.Lp.AddAtMost(Invariant($"cover({unit.Asset.Name},{port.Bus.Carrier}).{step}"), excess, 0);
        }
    }
}
