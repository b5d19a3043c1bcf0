namespace FuturES.Dispatch;

/// <summary>An offer whose price or size depends on the steps before, as a store's does. The market fills in what it takes.</summary>
internal struct Offer
{
    public double PricePerMwh;
    public double Mw;

    /// <summary>More that is offered only in place of shedding.</summary>
    public double ReserveMw;

    public double TakenMw;
}

/// <summary>Meets the load in each step at least cost, from the units without a store and from the step's offers.</summary>
internal interface IMarket
{
    /// <summary>The load shed in each step that has been cleared.</summary>
    ReadOnlySpan<double> UnservedMw { get; }

    void Open(PowerSystem system, int offers, double vanishingMw);

    void Clear(int step, Span<Offer> offers);

    /// <summary>The share of its available output at which a unit without a store ran in each step.</summary>
    ReadOnlySpan<double> Utilisation(int unit);

    double PricePerMwh(int step);
}
