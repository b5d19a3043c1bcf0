using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace FuturES.Data;

/// <summary>Weather around the expected value: first-order autoregressive noise.</summary>
/// <param name="Sd">The standard deviation, as a share of the expected value.</param>
/// <param name="Autocorrelation">The correlation between one hour and the next.</param>
/// <param name="Stream">Series that name the same stream get the same random numbers.</param>
internal sealed record Noise(double Sd, double Autocorrelation, string Stream);

/// <summary>Makes a series as monthly level × daily shape × weekend factor × noise.</summary>
internal sealed record ProfileGenerator
{
    // Beyond this many standard deviations the tails of real output and demand are thinner than the normal's.
    private const double NoiseCutOff = 2.5;

    public ImmutableArray<double> Monthly { get; init; } = [];

    /// <summary>Draws lines between the middles of the months, in place of steps.</summary>
    public bool IsSmooth { get; init; }

    public ImmutableArray<double> Daily { get; init; } = [];

    public double WeekendFactor { get; init; } = 1;

    public Noise? Noise { get; init; }

    /// <summary>A generator of its own for each name, so that adding a series leaves the others as they were.</summary>
    public static Random RandomStream(int seed, string name) =>
        new MersenneTwister(BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{seed}:{name}")))), threadSafe: false);

    public double[] Generate(int steps, double stepHours, int seed)
    {
        DateTime start = ModelCalendar.Start(steps * stepHours);
        int days = DateTime.IsLeapYear(start.Year) ? 366 : 365;
        Polyline? season = IsSmooth && !Monthly.IsEmpty ? new Polyline(Enumerable.Range(-1, 14).Select(month => KeyValuePair.Create(
            ((start.AddMonths(month) - start) + (start.AddMonths(month + 1) - start)).TotalDays / 2, Monthly[(month + 12) % 12]))) : null;

        // With both, the months give the level and the hours only the shape, so that both can be stated in the series' unit.
        double dailyScale = !Monthly.IsEmpty && !Daily.IsEmpty && Daily.Average() > 0 ? 1 / Daily.Average() : 1;
        double[] factors = NoiseFactors(steps, stepHours, seed);
        double[] values = new double[steps];
        int[] months = new int[steps];
        double[] expectedSums = new double[12];
        double[] sums = new double[12];
        for (int i = 0; i < steps; i++)
        {
            double hours = (i + 0.5) * stepHours;
            int day = (int)(hours / 24);
            int month = months[i] = start.AddDays(day % days).Month - 1;
            double expected = (season?.At(hours / 24 % days) ?? (Monthly.IsEmpty ? 1 : Monthly[month])) * DailyFactor(i, stepHours) * dailyScale;
            values[i] = expected * factors[i] * (day % 7 is 2 or 3 ? WeekendFactor : 1);
            expectedSums[month] += expected;
            sums[month] += values[i];
        }

        // Each month keeps its stated mean, whatever the noise and the weekends did.
        for (int i = 0; i < steps; i++)
        {
            values[i] *= sums[months[i]] > 0 ? expectedSums[months[i]] / sums[months[i]] : 0;
        }

        return values;
    }

    // A step of several hours takes the mean of them.
    private double DailyFactor(int step, double stepHours)
    {
        int first = (int)((step * stepHours) + 1e-9);
        int count = Math.Max(1, (int)Math.Round(stepHours));
        double sum = 0;
        for (int hour = first; hour < first + count; hour++)
        {
            sum += Daily.IsEmpty ? 1 : Daily[hour % 24];
        }

        return sum / count;
    }

    // z_t = ρ z_(t−1) + √(1 − ρ²) ε_t has unit variance.
    private double[] NoiseFactors(int steps, double stepHours, int seed)
    {
        double[] factors = new double[steps];
        Array.Fill(factors, 1);
        if (Noise is { } noise)
        {
            Random random = RandomStream(seed, noise.Stream);
            double rho = Math.Pow(noise.Autocorrelation, stepHours);
            double z = Normal.Sample(random, 0, 1);
            for (int i = 0; i < steps; i++)
            {
                z = (rho * z) + (Math.Sqrt(1 - (rho * rho)) * Normal.Sample(random, 0, 1));
                factors[i] = Math.Max(0, 1 + (noise.Sd * Math.Clamp(z, -NoiseCutOff, NoiseCutOff)));
            }
        }

        return factors;
    }
}
