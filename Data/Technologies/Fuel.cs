namespace FuturES.Data;

/// <summary>A fuel, priced in a unit of the user's choice such as a tonne or a barrel.</summary>
internal sealed record Fuel(string Name, YearlyValue PricePerUnit, double EnergyMjPerUnit, double Co2KgPerGj)
{
    private const double MjPerMwh = 3600;

    public double Co2TPerMwh => Co2KgPerGj * MjPerMwh / 1e6;

    public double PricePerMwh(int year) => PricePerUnit.At(year) * MjPerMwh / EnergyMjPerUnit;
}
