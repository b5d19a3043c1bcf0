using FuturES.Optimization.Highs;

namespace FuturES.Optimization.Decomposition;

/// <summary>
/// One block as an LP of its own, which stays warm in its solver. The shared columns move to the bounds. That turns
/// a row such as output ≤ size into a bound on one column, which costs the simplex method nothing.
/// </summary>
internal sealed class Block(LinearModel lp) : IDisposable
{
    private const double Tolerance = 1e-7;

    private readonly List<Variable> originals = [];
    private readonly List<(Row Row, double Lower, double Upper, Term[] Shared)> movedRows = [];
    private readonly Dictionary<Variable, (Limit Lower, Limit Upper)[]> limits = [];
    private readonly List<Variable> slacks = [];
    private HighsSolver? solver;

    /// <summary>What it costs at least, whatever the shared columns are. It may be −∞.</summary>
    public double LeastCost { get; private set; }

    public Variable Adopt(Variable original, LinearModel.Column column)
    {
        originals.Add(original);
        LeastCost += column.Cost == 0 ? 0 : column.Cost * (column.Cost > 0 ? column.Lower : column.Upper);
        return lp.AddVariable(column.Name, column.Lower, column.Upper, column.Cost);
    }

    /// <summary>Adds lower ≤ own + shared ≤ upper, after all the columns have been adopted.</summary>
    public void AddRow(string name, double lower, LinearExpression own, Term[] shared, double upper, bool isElastic)
    {
        if (own.Terms is [var (variable, coefficient)] && !isElastic)
        {
            Limit Of(double bound) => new(bound / coefficient, -1 / coefficient, shared);
            var column = lp.Columns[variable.Index];
            limits[variable] = [.. limits.GetValueOrDefault(variable, [(new(column.Lower, 0, []), new(column.Upper, 0, []))]), coefficient > 0 ? (Of(lower), Of(upper)) : (Of(upper), Of(lower))];
            return;
        }

        foreach (var (bound, sign) in (ReadOnlySpan<(double, double)>)[(lower, 1), (upper, -1)])
        {
            if (double.IsFinite(bound) && (isElastic || shared.Length > 0))
            {
                slacks.Add(lp.AddVariable(name));
                own.Add(slacks[^1], sign);
            }
        }

        Row row = lp.AddRow(name, lower, own, upper);
        if (shared.Length > 0)
        {
            movedRows.Add((row, lower, upper, shared));
        }
    }

    /// <summary>Null if even the elastic rows do not make it feasible, it is unbounded, or the solver fails.</summary>
    public (Cut Cut, Solution Solution)? Solve(ImmutableArray<double> point, double penalty, CancellationToken cancellation)
    {
        slacks.ForEach(slack => lp.SetCost(slack, penalty));
        foreach (var (row, lower, upper, shared) in movedRows)
        {
            double taken = Sum(shared, point);
            lp.SetBounds(row, lower - taken, upper - taken);
        }

        foreach (var (variable, candidates) in limits)
        {
            var (lower, upper) = (Tightest(candidates, point, isLower: true).At(point), Tightest(candidates, point, isLower: false).At(point));
            if (lower > upper + (10 * Tolerance))
            {
                return null;
            }

            lp.SetBounds(variable, Math.Min(lower, upper), upper);
        }

        try
        {
            Solution solution = (solver ??= new HighsSolver(lp, new SolverOptions())).Solve(cancellation);
            return solution.Status != SolveStatus.Optimal ? null
                : (new Cut(solution.Objective, Slopes(solution, point), slacks.Select(slack => solution[slack]).Where(amount => amount > Tolerance).Sum()), solution);
        }
        catch (SolverException)
        {
            return null;
        }
    }

    public void CopyTo(Solution solution, double[] whole)
    {
        for (int j = 0; j < originals.Count; j++)
        {
            whole[originals[j].Index] = solution.Values[j];
        }
    }

    public void Dispose() => solver?.Dispose();

    private static double Sum(Term[] terms, ImmutableArray<double> point)
    {
        double sum = 0;
        foreach (Term term in terms)
        {
            sum += term.Coefficient * point[term.Variable.Index];
        }

        return sum;
    }

    private static Limit Tightest((Limit Lower, Limit Upper)[] candidates, ImmutableArray<double> point, bool isLower)
    {
        Limit best = isLower ? candidates[0].Lower : candidates[0].Upper;
        foreach (var (lower, upper) in candidates.AsSpan(1))
        {
            best = isLower ? (lower.At(point) >= best.At(point) ? lower : best) : (upper.At(point) <= best.At(point) ? upper : best);
        }

        return best;
    }

    // A row's dual prices its bound, and a reduced cost the bound at which its column stands.
    private ImmutableArray<Term> Slopes(Solution solution, ImmutableArray<double> point)
    {
        double[] slopes = new double[point.Length];
        void Add(Term[] shared, double price)
        {
            foreach (Term term in shared)
            {
                slopes[term.Variable.Index] += price * term.Coefficient;
            }
        }

        movedRows.ForEach(moved => Add(moved.Shared, -solution.Dual(moved.Row)));
        foreach (var (variable, candidates) in limits)
        {
            double price = solution.ReducedCosts[variable.Index];
            if (price != 0 && Tightest(candidates, point, isLower: price > 0) is var limit && double.IsFinite(limit.Constant))
            {
                Add(limit.Shared, price * limit.Factor);
            }
        }

        return [.. slopes.Select((slope, j) => new Term(new Variable(j), slope)).Where(term => term.Coefficient != 0)];
    }

    /// <summary>A column's bound: Constant + Factor · Shared.</summary>
    private readonly record struct Limit(double Constant, double Factor, Term[] Shared)
    {
        public double At(ImmutableArray<double> point) => Constant + (Factor * Sum(Shared, point));
    }
}
