namespace FuturES.Data;

/// <summary>The model's step, and the length of its series.</summary>
/// <param name="Hours">Null for one calendar year, of 365 or 366 days as the tables have it.</param>
/// <param name="StepMinutes">The length of a step.</param>
internal sealed record TimeSettings(double? Hours = null, int StepMinutes = 60)
{
    public double StepHours => StepMinutes / 60.0;

    /// <summary>The number of steps where no table says otherwise.</summary>
    public int DefaultSteps => (int)Math.Round((Hours ?? Finance.HoursPerYear) / StepHours);
}
