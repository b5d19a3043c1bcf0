using FuturES.Optimization.Highs;
using FuturES.Optimization.Programs;

namespace FuturES.Optimization;

/// <summary>A solver attached to one model. Each solve sees the model as it then stands.</summary>
internal interface ISolver : IDisposable
{
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="SolverException">The solver ended without an answer.</exception>
    Solution Solve(CancellationToken cancellation);

    /// <exception cref="SolverException">The solver is not installed.</exception>
    static ISolver Open(LinearModel model, SolverOptions options) => options.Kind switch
    {
        SolverKind.Highs => new HighsSolver(model, options),
        SolverKind.Cbc => new CbcSolver(model, options),
        SolverKind.Gurobi => new GurobiSolver(model, options),
        _ => throw new ArgumentOutOfRangeException(nameof(options)),
    };

    static Solution SolveOnce(LinearModel model, SolverOptions options, CancellationToken cancellation)
    {
        using ISolver solver = Open(model, options);
        return solver.Solve(cancellation);
    }

    /// <summary>The solver's name for a result's provenance, with the version where it is built in.</summary>
    static string Describe(SolverKind kind) => kind switch
    {
        SolverKind.Highs => $"HiGHS {HighsApi.Version}",
        SolverKind.Cbc => "CBC",
        _ => "Gurobi",
    };
}
