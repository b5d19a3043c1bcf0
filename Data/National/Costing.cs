namespace FuturES.Data;

/// <summary>The year whose capital cost a standing plant is charged.</summary>
internal enum CapitalBasis
{
    /// <summary>The paper's rule: old plant too gets cheaper with learning.</summary>
    CurrentYear,
    YearBuilt,
}

/// <summary>How a national plan's years are priced and added up.</summary>
internal sealed record Costing
{
    /// <summary>The rate at which later years count for less. Null if all count alike.</summary>
    public double? DiscountRate { get; init; }

    public CapitalBasis Capital { get; init; }
}
