using System.CommandLine;
using FuturES.Data;
using FuturES.Reporting;

namespace FuturES.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Checks a scenario without running it, and shows how its series and costs were read.");
        var input = new ScenarioArguments(command);
        command.SetAction(parsed =>
        {
            Scenario scenario = input.Load(parsed, terminal);
            terminal.Line($"{scenario.Name}: a valid {scenario.Kind} scenario.");
            foreach (var (table, textColumns) in InputOverview.Of(scenario))
            {
                terminal.Line();
                terminal.Show(table, textColumns);
            }

            foreach (Finding warning in scenario.Warnings)
            {
                terminal.Warning(warning.ToString());
            }

            return ExitCode.Done;
        });
        return command;
    }
}
