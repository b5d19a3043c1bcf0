using FuturES.Data.Keys;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>A wind turbine's output per MW: (v^k − v_in^k) / (v_rated^k − v_in^k) up to its rated speed, and nothing from its cut-out.</summary>
internal sealed record PowerCurve(double CutInMPerS, double RatedMPerS, double CutOutMPerS, double Exponent)
{
    public double At(double speed) => speed < CutInMPerS || speed >= CutOutMPerS ? 0
        : Math.Min(1, (Math.Pow(speed, Exponent) - Math.Pow(CutInMPerS, Exponent)) / (Math.Pow(RatedMPerS, Exponent) - Math.Pow(CutInMPerS, Exponent)));

    public static PowerCurve Read(Fields f)
    {
        Shape<double> speed = Number(new Bounds(0, 100));
        var curve = new PowerCurve(
            f.Required("cut_in_m_per_s", speed, "The wind speed at which it starts."),
            f.Required("rated_m_per_s", speed, "The speed from which it gives its full size."),
            f.Required("cut_out_m_per_s", speed, "The speed from which it stands still."),
            f.Optional("exponent", Number(new Bounds(1, 4)), 3, "The power of the speed by which its output rises."));
        f.Check("rated_m_per_s", !f.AreSound("cut_in_m_per_s", "cut_out_m_per_s") || (curve.CutInMPerS < curve.RatedMPerS && curve.RatedMPerS < curve.CutOutMPerS), "must lie between the cut-in and cut-out speeds.");
        return curve;
    }
}
