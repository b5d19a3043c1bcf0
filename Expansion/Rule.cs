namespace FuturES.Expansion;

internal enum RuleKind
{
    /// <summary>Book-keeping, which holds in any plan.</summary>
    Balance,
    BuildLimit,
    PhaseOutLimit,
    Retention,
    Potential,
    PhaseOutDeadline,
    Demand,
    Adequacy,

    /// <summary>This and all after it are policies, which have a shadow price.</summary>
    ShareCap,
    RenewableQuota,
    ReserveMargin,
    Co2Cap,
    Co2Budget,
    UnservedLimit,
}

/// <summary>What a row of the LP stands for, in the user's terms.</summary>
/// <param name="Kind">The family of constraints.</param>
/// <param name="Year">The year; for the budget, the last.</param>
/// <param name="Technology">Null for a rule on the whole system.</param>
/// <param name="Hours">For an adequacy cut, how many hours it concerns.</param>
internal sealed record Rule(RuleKind Kind, int Year, string? Technology = null, double Hours = 0);
