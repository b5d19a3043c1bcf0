namespace FuturES.Optimization.Decomposition;

/// <summary>
/// A box around the best point so far, which keeps the master from leaping to where its cuts know nothing. Each side
/// has its own length, which grows while the steps keep pressing the same way, and shrinks when they swing to and fro.
/// </summary>
/// <param name="start">The first centre.</param>
/// <param name="reaches">The first half-lengths of the sides. They may be ∞.</param>
internal sealed class TrustRegion(ImmutableArray<double> start, IEnumerable<double> reaches)
{
    // Going only part of the way to the master's choice gives deeper cuts, and shorter warm solves.
    private const double Stride = 0.4;
    private const double Shrink = 0.7;

    private readonly double[] radii = [.. reaches];
    private readonly int[] pressed = new int[start.Length];
    private ImmutableArray<double> aim = start;

    public ImmutableArray<double> Centre { get; private set; } = start;

    /// <summary>The cost at the centre.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    public (double Lower, double Upper) Side(int j) => (Centre[j] - radii[j], Centre[j] + radii[j]);

    /// <summary>The next point to try.</summary>
    public ImmutableArray<double> Towards(ImmutableArray<double> choice) => [.. Centre.Zip(aim = choice, (from, to) => from + (Stride * (to - from)))];

    public void Learn(ImmutableArray<double> point, double cost)
    {
        bool isBetter = cost < Cost;
        for (int j = 0; j < radii.Length; j++)
        {
            int presses = Math.Abs(aim[j] - Centre[j]) >= 0.999 * radii[j] ? Math.Sign(aim[j] - Centre[j]) : 0;
            radii[j] *= presses * pressed[j] < 0 ? Shrink : presses * pressed[j] > 0 && isBetter ? 2 : 1;
            pressed[j] = presses;
        }

        (Centre, Cost) = isBetter ? (point, cost) : (Centre, Cost);
    }

    /// <summary>Doubles the sides that keep a point out or, without a point, all of them.</summary>
    public void Widen(ImmutableArray<double> outside)
    {
        for (int j = 0; j < radii.Length; j++)
        {
            radii[j] *= outside.IsEmpty || Math.Abs(outside[j] - Centre[j]) > radii[j] ? 2 : 1;
        }
    }
}
