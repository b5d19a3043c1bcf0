using FuturES.Data;
using FuturES.Data.Input;
using FuturES.Dispatch;
using FuturES.Expansion;

namespace FuturES.Coupling;

/// <summary>Draws up the result of a national run.</summary>
internal static class Accounts
{
    /// <summary>The metrics of a result, so that a name can be checked before there is one.</summary>
    public static readonly ImmutableArray<string> MetricNames =
    [
        "iterations", "max_capacity_factor_change", "unserved_mwh", "lcoe_per_mwh", "renewable_share", "co2_t",
        "base_year_lcoe_per_mwh", "total_cost", "planned_cost", "cumulative_investment", "cumulative_co2_t",
    ];

    /// <summary>The verdict, which is all there is to a run that found no plan.</summary>
    public static NationalResult Open(NationalScenario scenario, PlanStatus status, ImmutableArray<Round> rounds, ImmutableArray<string> reasons) => new(scenario, status)
    {
        Rounds = rounds,
        Messages = [Verdict(scenario, status, rounds.Length), .. reasons],
        Metrics = StudyResult.Figures(("iterations", rounds.Length)),
    };

    /// <summary>Adds a plan, with the dispatch of each of its years.</summary>
    public static NationalResult Close(NationalResult result, ExpansionPlan plan, DispatchResult[] dispatched)
    {
        var (scenario, rounds) = (plan.Problem.Scenario, result.Rounds);
        ImmutableArray<YearResult> years = [.. scenario.Years.Zip(dispatched, (year, dispatch) => Year(scenario, plan, year, dispatch))];
        return result with
        {
            Years = years,
            Warnings = [.. PlanWarnings.Find(scenario, result.Outcome, years), .. DispatchResult.Warnings(dispatched)],
            Metrics = StudyResult.Figures(
                ("iterations", rounds.Length),
                ("max_capacity_factor_change", rounds[^1].MaxCapacityFactorChange),
                ("unserved_mwh", years.Sum(year => year.UnservedMwh)),
                ("lcoe_per_mwh", years[^1].LcoePerMwh),
                ("renewable_share", years[^1].RenewableShare),
                ("co2_t", years[^1].Co2T),
                ("base_year_lcoe_per_mwh", ObservedLcoePerMwh(scenario) ?? years[0].LcoePerMwh),
                ("total_cost", years.Sum(year => year.Cost)),
                ("planned_cost", plan.Cost),
                ("cumulative_investment", years.Sum(year => year.Investment)),
                ("cumulative_co2_t", years.Sum(year => year.Co2T))),
        };
    }

    /// <summary>A year's energy, cost and emissions, from a fleet and its dispatch.</summary>
    public static YearResult Operate(NationalScenario scenario, Fleet fleet, DispatchResult dispatch) => new()
    {
        Year = fleet.Year,
        DemandMwh = scenario.SupplyMwh(fleet.Year),
        UnservedMwh = scenario.PerYear(dispatch.UnservedMwh),
        LossOfLoadHours = scenario.PerYear(dispatch.LossOfLoadHours),
        Technologies = [.. scenario.Plants.Select((plant, index) => Operate(scenario, plant, fleet.Year, fleet.CapacityMw[index], dispatch.Units[index]))],
    };

    private static TechnologyYear Operate(NationalScenario scenario, Plant plant, int year, double capacityMw, UnitTotals totals)
    {
        UnitCosts costs = scenario.Costs(plant, year);
        double generationMwh = capacityMw * totals.CapacityFactor * Finance.HoursPerYear;
        return new TechnologyYear(plant.Name)
        {
            IsRenewable = plant.Technology.IsRenewable,
            CapacityMw = capacityMw,
            CapacityFactor = totals.CapacityFactor,
            GenerationMwh = generationMwh,
            SpillMwh = scenario.PerYear(totals.SpillMwh),
            LcoePerMwh = costs.LcoePerMwh(totals.CapacityFactor),
            Cost = costs.For(capacityMw, generationMwh),
            Co2T = generationMwh * costs.Co2TPerMwh,
        };
    }

    /// <summary>Equations 2 to 10 on a fleet whose capacity factors are given.</summary>
    public static double? SystemLcoePerMwh(NationalScenario scenario, int year, IEnumerable<(Plant Plant, double CapacityMw, double CapacityFactor)> fleet) =>
        new YearResult { Technologies = [.. fleet.Select(item => Operate(scenario, item.Plant, year, item.CapacityMw, new UnitTotals(0, item.CapacityFactor, 0)))] }.LcoePerMwh;

    // Today's cost, as the paper takes it: the existing fleet at its observed capacity factors.
    private static double? ObservedLcoePerMwh(NationalScenario scenario) => scenario.Plants.Any(plant => plant is { ExistingMw: > 0, BaseCapacityFactor: null })
        ? null
        : SystemLcoePerMwh(scenario, scenario.BaseYear, scenario.Plants.Select(plant => (plant, plant.ExistingMw, plant.BaseCapacityFactor ?? 0)));

    private static YearResult Year(NationalScenario scenario, ExpansionPlan plan, int year, DispatchResult dispatch)
    {
        TechnologyYear WithDecisions(TechnologyYear operated, int index)
        {
            PlannedCapacity planned = plan[year][index];
            UnitCosts costs = scenario.Costs(scenario.Plants[index], year);
            double plannedFactor = plan.Problem.Factors.At(scenario, index, year);
            return operated with
            {
                NewMw = planned.BuiltMw + planned.CommittedMw,
                CommittedMw = planned.CommittedMw,
                RetiredMw = planned.RetiredMw,
                PhasedOutMw = planned.PhasedOutMw,
                Investment = (planned.BuiltMw + planned.CommittedMw) * costs.InvestmentPerMw,
                PlannedCapacityFactor = plannedFactor,
                PlannedCost = planned.CapacityMw * costs.PerMwYear(plannedFactor),
            };
        }

        YearResult result = Operate(scenario, new Fleet(year, plan.CapacityMw(year)), dispatch);
        return result with { Technologies = [.. result.Technologies.Select(WithDecisions)] };
    }

    private static string Verdict(NationalScenario scenario, PlanStatus status, int rounds)
    {
        string after = Wording.Count(rounds, "round");
        string kept = rounds == 0 ? "" : " The figures are those of the last plan tried, and are not an answer.";
        return status switch
        {
            PlanStatus.Converged => $"Converged in {after}, with no load shed in "
                + (scenario.Coupling.Adequacy == AdequacyRule.EveryYear ? "any year" : Invariant($"{scenario.TargetYear}, the one year that was checked"))
                + (WeatherYear.Others(scenario).Length is > 0 and int others ? $", in the base weather year or in {Wording.Count(others, "other")}." : "."),
            PlanStatus.NotConverged => $"Not converged after {after}.{kept}",
            PlanStatus.TimeLimit => $"The time limit ran out after {after}.{kept}",
            _ => $"No plan meets all the constraints.{kept}",
        };
    }
}
