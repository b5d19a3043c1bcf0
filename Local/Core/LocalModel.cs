using FuturES.Data;
using FuturES.Data.Local;
using FuturES.Local.Core.Constraints;
using FuturES.Optimization;

namespace FuturES.Local.Core;

/// <summary>One asset's decisions.</summary>
/// <param name="Asset">What it is.</param>
/// <param name="Size">Existing and new together.</param>
/// <param name="Built">The new part.</param>
/// <param name="Activity">For each mode and step, in MW.</param>
internal sealed record AssetVariables(Asset Asset, Variable Size, Variable Built, Variable[][] Activity)
{
    /// <summary>Null unless building is a yes-or-no choice.</summary>
    public Variable? IsBuilt { get; init; }

    public Variable[] IsOn { get; set; } = [];

    public Variable[] LevelMwh { get; set; } = [];

    /// <summary>Set for a store that is carried from one typical day to the next.</summary>
    public SeasonalLevels? Seasonal { get; set; }

    /// <summary>The steps in which it has been held to one way at a time.</summary>
    public HashSet<int> OneWaySteps { get; } = [];
}

/// <summary>A flow into a bus: in each step a variable times a factor, or with no variables the factor itself.</summary>
internal sealed record FlowTerm(Bus Bus, string Component, string Mode, Variable[]? Variables, Func<int, double> Factor);

/// <summary>
/// The sizing and operation MILP of a local system, after Aunedi et al. (2020). Each family of constraints adds its
/// flows, costs and emissions to shared lists, from which both the objective and the results are drawn.
/// </summary>
internal sealed class LocalModel
{
    private readonly List<Variable[]> perStep = [];

    public LocalModel(LocalScenario scenario, Timeline timeline)
    {
        (Scenario, Timeline) = (scenario, timeline);
        Assets = [.. scenario.Assets.Select(asset => Investment.Add(this, asset))];
        foreach (AssetVariables asset in Assets)
        {
            Running.Add(this, asset);
            UnitCommitment.Add(this, asset);
            Stores.Add(this, asset);
        }

        Demands.Add(this);
        Grids.Add(this);
        Balances.Add(this);
        EmissionCaps.Add(this);

        // Equation 1. The median yearly cost of a MW sets the scale, so that a prohibitive cost does not drown the others.
        double[] yearly = [.. Costs.Where(cost => cost.Key.Kind != CostKind.LostLoad).Select(cost => cost.Value.Terms.Sum(term => Math.Abs(term.Coefficient))).DefaultIfEmpty().Order()];
        Lp.ScaleCostsTo(yearly[(yearly.Length - 1) / 2] / 100);
        foreach (Term term in Costs.Values.Append(OneWayAtATime.TieBreak(this)).SelectMany(cost => cost.Terms))
        {
            Lp.SetCost(term.Variable, Lp.Columns[term.Variable.Index].Cost + term.Coefficient);
        }
    }

    public LocalScenario Scenario { get; }

    public Timeline Timeline { get; }

    public LinearModel Lp { get; } = new("local");

    public ImmutableArray<AssetVariables> Assets { get; }

    public List<FlowTerm> Flows { get; } = [];

    /// <summary>Money a year.</summary>
    public OrderedDictionary<(string Component, CostKind Kind), LinearExpression> Costs { get; } = [];

    /// <summary>Tonnes a year.</summary>
    public Dictionary<Pollutant, LinearExpression> Emissions { get; } = Enum.GetValues<Pollutant>().ToDictionary(pollutant => pollutant, _ => new LinearExpression());

    public Dictionary<Row, (Bus Bus, int Step)> BalanceRows { get; } = [];

    public Dictionary<Row, (Connection Grid, int Step)> SubstationRows { get; } = [];

    public Dictionary<Row, Pollutant> CapRows { get; } = [];

    public Variable[] PerStep(string name, Func<int, double>? upper = null, bool isInteger = false, double lower = 0)
    {
        Variable[] variables = [.. Timeline.All.Select(step => Lp.AddVariable(Invariant($"{name}.{step}"), lower, upper?.Invoke(step) ?? double.PositiveInfinity, isInteger: isInteger))];
        perStep.Add(variables);
        return variables;
    }

    /// <summary>For each column its step, or −1 for one that holds throughout.</summary>
    public int[] StepOfColumns()
    {
        int[] steps = [.. Enumerable.Repeat(-1, Lp.Columns.Length)];
        foreach (var (step, variable) in perStep.SelectMany(variables => variables.Index()))
        {
            steps[variable.Index] = step;
        }

        return steps;
    }

    public void AddCost(string component, CostKind kind, Variable variable, double perYear)
    {
        if (perYear != 0)
        {
            Costs.TryAdd((component, kind), new LinearExpression());
            Costs[(component, kind)].Add(variable, perYear);
        }
    }

    /// <summary>Δ · Σ_d N_d Σ_t price_t · x_t</summary>
    public void AddCost(string component, CostKind kind, Variable[] mw, Func<int, double> perMwh)
    {
        foreach (int step in Timeline.All)
        {
            AddCost(component, kind, mw[step], perMwh(step) * Timeline.HoursPerYear(step));
        }
    }

    public void AddEmissions(Pollutant pollutant, Variable[] mw, Func<int, double> tPerMwh)
    {
        foreach (int step in Timeline.All.Where(step => tPerMwh(step) != 0))
        {
            Emissions[pollutant].Add(mw[step], tPerMwh(step) * Timeline.HoursPerYear(step));
        }
    }
}
