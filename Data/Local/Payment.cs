using FuturES.Data.Keys;
using static FuturES.Data.Keys.Containers;
using static FuturES.Data.Keys.Scalars;

namespace FuturES.Data.Local;

/// <summary>A share of the investment that is borrowed, and repaid in equal yearly instalments.</summary>
internal sealed record Loan(double Share, double InterestRate, int Years)
{
    public static Loan Read(Fields f) => new(
        f.Required("share", Number(Bounds.Share), "The share of the capital cost that is borrowed."),
        f.Required("interest_rate", Number(Bounds.ShareBelowOne), "The loan's yearly interest."),
        f.Required("years", Integer(new Bounds(1, 200)), "The number of equal yearly instalments."));
}

/// <summary>What is paid for an asset beyond its price, as present values per unit of that price (Stevanato et al. 2020, equations 16–19).</summary>
internal sealed record Payment(Loan? Loan, ImmutableArray<int> ReplacementYears, double ReplacementShare)
{
    /// <summary>The instalments, less the sum borrowed. Negative if the interest is under the discount rate.</summary>
    public double Financing(double rate) => Loan is { } loan ? loan.Share * ((Finance.Annuity(loan.InterestRate, loan.Years) / Finance.Annuity(rate, loan.Years)) - 1) : 0;

    /// <summary>Σ share / (1 + r)^year</summary>
    public double Replacement(double rate) => ReplacementYears.Sum(year => ReplacementShare * Math.Pow(1 + rate, -year));

    public static Payment Read(Fields f, Loan? usualLoan, Technology technology)
    {
        var payment = new Payment(
            f.Maybe("loan", Section(Loan.Read), "Replaces the scenario's loan for this one.") ?? usualLoan,
            f.Optional("replacement_years", List(Integer(new Bounds(1, 200))), [], "Years within its `lifetime_years` at whose end it, or a part of it, is bought again."),
            f.Optional("replacement_cost_share", Number(Bounds.NonNegative), 1, "What each replacement costs, as a share of the capital cost."));
        f.Check("replacement_years", !f.AreSound("lifetime_years") || payment.ReplacementYears.All(year => year <= technology.LifetimeYears), "must be within 'lifetime_years', over which all that is paid for it is spread.");
        f.Check("replacement_cost_share", !f.Has("replacement_cost_share") || f.Has("replacement_years"), "has no effect without 'replacement_years'.");
        return payment;
    }
}
