namespace FuturES.Data;

/// <summary>What a scenario does to a series' raw values, whichever source they come from.</summary>
internal sealed record Scaling(double Factor = 1, double? Mean = null, double? Max = null, double ShiftHours = 0)
{
    /// <summary>Null if no multiple of the values, cut off at the maximum, has the stated mean.</summary>
    public double[]? Apply(double[] raw, double stepHours)
    {
        int shift = (int)(((Math.Round(ShiftHours / stepHours) % raw.Length) + raw.Length) % raw.Length);
        double[] values = [.. raw[^shift..], .. raw[..^shift]];
        double max = Max ?? double.PositiveInfinity;
        double factor = Factor;
        if (Mean is { } mean)
        {
            // Cutting off lowers the mean, so the factor is raised for the rest until no more values reach the maximum.
            factor = 0;
            for (int cut = 0, before = -1; mean != 0 && cut != before; (before, cut) = (cut, values.Count(value => value * factor > max)))
            {
                double rest = values.Where(value => value * factor <= max).Sum();
                if (rest <= 0)
                {
                    return null;
                }

                factor = Math.Max(factor, ((mean * values.Length) - (cut == 0 ? 0 : cut * max)) / rest);
            }
        }

        return Array.ConvertAll(values, value => Math.Min(value * factor, max));
    }
}
