using FuturES.Optimization.Highs;

namespace FuturES.Optimization.Decomposition;

/// <summary>
/// A master problem with one more column for the cost of each part, which cuts bound from below. The solver gets each
/// column in units of its reach and the costs in millionths of the total, as cuts in the model's own units are too steep for it.
/// </summary>
internal sealed class CutMaster : IDisposable
{
    // A cut that has been slack for so many solves is set aside, until a point breaks it.
    private const int Patience = 15;

    private readonly LinearModel own;
    private readonly LinearModel frame;
    private readonly double[] units;
    private readonly double costUnit;
    private readonly double?[] fixedAt;
    private readonly List<Plane> planes = [];
    private LinearModel model;
    private HighsSolver solver;
    private int solves;

    /// <param name="own">The columns and rows that are the master's own.</param>
    /// <param name="reaches">How far each column is likely to move. It may be ∞.</param>
    /// <param name="typicalCost">About the size of the whole objective.</param>
    /// <param name="leastCosts">A lower bound for each part, which may be −∞.</param>
    public CutMaster(LinearModel own, IEnumerable<double> reaches, double typicalCost, IEnumerable<double> leastCosts)
    {
        static double Unit(double size) => size is > 0 and < double.PositiveInfinity ? Math.ScaleB(1, Math.ILogB(size)) : 1;
        (this.own, frame, costUnit, fixedAt) = (own, new LinearModel(own.Name), Unit(typicalCost / 1e5), new double?[own.Columns.Length]);
        double[] known = [.. reaches.Where(double.IsFinite).DefaultIfEmpty(1).Order()];
        units = [.. reaches.Select((reach, j) => own.Columns[j].IsInteger ? 1 : Unit(double.IsFinite(reach) ? reach : known[known.Length / 2]))];
        for (int j = 0; j < units.Length; j++)
        {
            var column = own.Columns[j];
            frame.AddVariable(Invariant($"x.{j}"), column.Lower / units[j], column.Upper / units[j], column.Cost * units[j] / costUnit, column.IsInteger);
        }

        for (int i = 0; i < own.Rows.Length; i++)
        {
            frame.AddRow(Invariant($"row.{i}"), own.Rows[i].Lower, Scaled(own.Terms(i), 1), own.Rows[i].Upper);
        }

        foreach (var (part, least) in leastCosts.Index())
        {
            frame.AddVariable(Invariant($"part.{part}"), least / costUnit, cost: 1);
        }

        solver = new HighsSolver(model = frame.WithoutIntegers(), new SolverOptions());
    }

    /// <summary>What the master's own columns cost.</summary>
    public double OwnCost(ImmutableArray<double> point) => point.Select((value, j) => own.Columns[j].Cost * value).Sum();

    /// <summary>A copy of its own columns and rows, with the integer columns as they stand: relaxed, or fixed.</summary>
    public LinearModel Own() => own.Copy((column, j) => column with { Lower = fixedAt[j] ?? column.Lower, Upper = fixedAt[j] ?? column.Upper, IsInteger = false });

    /// <summary>Fixes the integer columns, and gives a text that tells this choice from others.</summary>
    public string Fix(ImmutableArray<double> point)
    {
        for (int j = 0; j < fixedAt.Length; j++)
        {
            fixedAt[j] = own.Columns[j].IsInteger ? Math.Round(point[j]) + 0.0 : null;
        }

        return string.Join(' ', fixedAt);
    }

    /// <summary>For each part, θ ≥ cost + slopes · (x − point).</summary>
    public void Add(ImmutableArray<double> point, IEnumerable<Cut> cuts)
    {
        foreach (var (part, cut) in cuts.Index())
        {
            Term[] slopes = [.. cut.Slopes.Where(term => Math.Abs(term.Coefficient) * units[term.Variable.Index] > 1e-9 * costUnit)];

            // A cut at a penalty can be so steep that rounding alone breaks the solver's tolerance, unless it is divided down.
            double divisor = slopes.Select(term => Math.Abs(term.Coefficient) * units[term.Variable.Index] / 100).Append(costUnit).Max();
            LinearExpression left = Scaled(slopes, -1 / divisor).Add(new Variable(units.Length + part), costUnit / divisor);
            planes.Add(new Plane(planes.Count, left, (cut.Cost - slopes.Sum(term => term.Coefficient * point[term.Variable.Index])) / divisor) { LastTight = solves });
            Enter(planes[^1]);
        }
    }

    /// <summary>The cheapest point by the cuts so far, within a box if one is given. Without one, its cost is a lower bound.</summary>
    public Solution Solve(Func<int, (double Lower, double Upper)>? box, CancellationToken cancellation)
    {
        if (++solves % 5 == 0 && planes.Exists(plane => plane.IsIn && solves - plane.LastTight > Patience))
        {
            SetSlackCutsAside();
        }

        for (int j = 0; j < units.Length; j++)
        {
            var (least, most) = (fixedAt[j] ?? own.Columns[j].Lower, fixedAt[j] ?? own.Columns[j].Upper);
            var (lower, upper) = box?.Invoke(j) ?? (least, most);
            model.SetBounds(new Variable(j), Math.Clamp(lower, least, most) / units[j], Math.Clamp(upper, least, most) / units[j]);
        }

        return Settled(() => solver.Solve(cancellation));
    }

    /// <summary>The cheapest point with whole integer columns, whatever they have been fixed to.</summary>
    public Solution Choose(double gap, CancellationToken cancellation) => Settled(() =>
        ISolver.SolveOnce(model.Copy((_, j) => frame.Columns[j]), new SolverOptions { Gap = gap }, cancellation));

    public void Dispose() => solver.Dispose();

    private LinearExpression Scaled(IEnumerable<Term> terms, double factor) =>
        terms.Aggregate(new LinearExpression(), (sum, term) => sum.Add(term.Variable, factor * term.Coefficient * units[term.Variable.Index]));

    private void Enter(Plane plane)
    {
        plane.IsIn = true;
        model.AddAtLeast(Invariant($"cut.{plane.Number}"), plane.Left, plane.Right);
    }

    private Solution Settled(Func<Solution> solve)
    {
        Solution solution;
        do
        {
            solution = solve();
        }
        while (RecallBrokenCuts(solution));

        return solution.Status != SolveStatus.Optimal ? solution : solution with
        {
            Objective = solution.Objective * costUnit,
            Values = [.. units.Select((unit, j) => unit * solution.Values[j])],
            Duals = [.. solution.Duals.Take(own.Rows.Length).Select(dual => dual * costUnit)],
        };
    }

    private bool RecallBrokenCuts(Solution solution)
    {
        int before = model.Rows.Length;
        foreach (Plane plane in planes)
        {
            double slack = solution.Status == SolveStatus.Optimal ? solution[plane.Left] - plane.Right : double.NegativeInfinity;
            plane.LastTight = slack < 1e-4 ? solves : plane.LastTight;
            if (slack < -1e-6 && !plane.IsIn)
            {
                Enter(plane);
            }
        }

        return model.Rows.Length > before;
    }

    private void SetSlackCutsAside()
    {
        Basis basis = solver.SaveBasis()!;
        solver.Dispose();
        solver = new HighsSolver(model = frame.WithoutIntegers(), new SolverOptions());
        planes.ForEach(plane => plane.IsIn = false);
        planes.FindAll(plane => solves - plane.LastTight <= Patience).ForEach(Enter);
        solver.StartFrom(basis);
    }

    private sealed record Plane(int Number, LinearExpression Left, double Right)
    {
        public bool IsIn { get; set; }

        public int LastTight { get; set; }
    }
}
