using System.Collections.Concurrent;
using FuturES.Data;
using FuturES.Dispatch.Adequacy;

namespace FuturES.Dispatch;

/// <summary>Dispatches many systems of one length side by side, reusing each thread's buffers.</summary>
internal sealed class DispatchPool(int steps, int? threads, CancellationToken cancellation)
{
    private readonly ConcurrentStack<Tools> idle = [];

    /// <summary>The results in the items' order, whatever the number of threads.</summary>
    public TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, Tools, TResult> work) => Cores.Map(
        items,
        item =>
        {
            Tools tools = idle.TryPop(out Tools? found) ? found : new Tools(new Simulator(steps), new CutFinder(steps));
            TResult result = work(item, tools);
            idle.Push(tools);
            return result;
        },
        threads,
        cancellation);

    public DispatchResult[] Run(IReadOnlyList<PowerSystem> systems) => Map(systems, (system, tools) => tools.Simulator.Run(system, cancellation));

    public HourlyDispatch Hourly(PowerSystem system) => Map([system], (only, tools) =>
    {
        tools.Simulator.Run(only, cancellation);
        return tools.Simulator.Hourly();
    })[0];

    public ImmutableArray<AdequacyCut>[] FindCuts(IReadOnlyList<PowerSystem> systems, double firmMw = 0) => Map(systems, (system, tools) => tools.Finder.Find(system, firmMw, cancellation));

    /// <summary>What one thread works with.</summary>
    internal sealed record Tools(Simulator Simulator, CutFinder Finder);
}
