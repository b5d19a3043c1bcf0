using System.Collections.Concurrent;
using FuturES.Data;
using FuturES.Dispatch.Adequacy;

namespace FuturES.Dispatch;

/// <summary>Dispatches many systems of one length side by side, reusing each thread's buffers.</summary>
internal sealed class DispatchPool(int steps, int? threads, CancellationToken cancellation)
{
    private readonly ConcurrentStack<Simulator> simulators = [];
    private readonly ConcurrentStack<CutFinder> finders = [];

    public DispatchResult[] Run(IReadOnlyList<PowerSystem> systems) => Cores.Map(systems, system => WithSimulator(simulator => simulator.Run(system, cancellation)), threads, cancellation);

    public HourlyDispatch Hourly(PowerSystem system) => WithSimulator(simulator =>
    {
        simulator.Run(system, cancellation);
        return simulator.Hourly();
    });

    public ImmutableArray<AdequacyCut>[] FindCuts(IReadOnlyList<PowerSystem> systems) =>
        Cores.Map(systems, system => Borrow(finders, () => new CutFinder(steps), finder => finder.Find(system, cancellation)), threads, cancellation);

    private static TResult Borrow<T, TResult>(ConcurrentStack<T> idle, Func<T> create, Func<T, TResult> use)
    {
        T tool = idle.TryPop(out T? found) ? found : create();
        TResult result = use(tool);
        idle.Push(tool);
        return result;
    }

    private TResult WithSimulator<TResult>(Func<Simulator, TResult> use) => Borrow(simulators, () => new Simulator(steps), use);
}
