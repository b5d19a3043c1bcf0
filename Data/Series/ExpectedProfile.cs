using MathNet.Numerics.Distributions;

namespace FuturES.Data;

/// <summary>A generated series before its noise, from which any number of years can be drawn.</summary>
internal sealed class ExpectedProfile(double[] expected, byte[] months, double[] monthSums, Noise? noise, double stepHours)
{
    // Beyond this many standard deviations the tails of real output and demand are thinner than the normal's.
    private const double NoiseCutOff = 2.5;

    public double[] Draw(string seed)
    {
        double[] values = [.. expected];
        if (noise is not null)
        {
            // z_t = ρ z_(t−1) + √(1 − ρ²) ε_t has unit variance.
            Random random = RandomStreams.For(seed, noise.Stream);
            double rho = Math.Pow(noise.Autocorrelation, stepHours);
            double fresh = Math.Sqrt(1 - (rho * rho));
            double z = Normal.Sample(random, 0, 1);
            for (int i = 0; i < values.Length; i++)
            {
                z = (rho * z) + (fresh * Normal.Sample(random, 0, 1));
                values[i] *= Math.Max(0, 1 + (noise.Sd * Math.Clamp(z, -NoiseCutOff, NoiseCutOff)));
            }
        }

        // Each month keeps its stated mean, whatever the noise and the weekends did.
        double[] sums = new double[12];
        for (int i = 0; i < values.Length; i++)
        {
            sums[months[i]] += values[i];
        }

        double[] corrections = [.. monthSums.Zip(sums, (stated, drawn) => drawn > 0 ? stated / drawn : 0)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= corrections[months[i]];
        }

        return values;
    }
}
