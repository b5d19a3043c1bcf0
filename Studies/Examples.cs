using System.Reflection;
using System.Text;
using FuturES.Data;
using FuturES.Data.Input;
using FuturES.Data.Yaml;

namespace FuturES.Studies;

/// <summary>The example studies that are built into the tool.</summary>
internal static class Examples
{
    public static Assembly Assembly => typeof(Examples).Assembly;

    private static IEnumerable<string> Files =>
        Assembly.GetManifestResourceNames().Select(name => name.Replace('\\', '/')[InputFile.ExamplePrefix.Length..]).Order(StringComparer.Ordinal);

    /// <summary>The scenarios that can be run: those with a name, as a catalogue or a shared base has none.</summary>
    public static IEnumerable<(string Name, string Description)> List() =>
        Files.Where(file => file.EndsWith(".yaml", StringComparison.Ordinal))
            .Select(file => (Name: Path.ChangeExtension(file, null), Root: YamlReader.ReadFile(InputFile.Example(file, Assembly), new Findings())))
            .Where(example => example.Root["name"] is not null)
            .OrderBy(example => example.Name, StringComparer.Ordinal)
            .Select(example => (example.Name, (example.Root["description"] as ScalarNode)?.Text.Trim() ?? ""));

    public static InputFile FindScenario(string name) => InputFile.FindScenario(InputFile.OnDisk(name), name, Assembly) ?? throw new InputException(
        name,
        0,
        Directory.Exists(name) ? "this is a folder. Name a scenario file in it."
            : "there is no such file or built-in example. "
                + (Wording.Nearest(name, List().Select(example => example.Name)) is { } near ? $"Did you mean '{near}'?" : "'futures examples' lists the examples."));

    /// <summary>Copies an example folder for the user to edit, and gives the paths written. No file is replaced.</summary>
    public static ImmutableArray<string> Copy(string folder, string target)
    {
        string prefix = folder.Replace('\\', '/').Split('/')[0] + "/";
        var files = Files.Where(file => file.StartsWith(prefix, StringComparison.Ordinal))
            .ToDictionary(file => Path.Combine(target, file[prefix.Length..]), file => InputFile.Example(file, Assembly).ReadBytes(Limits.TableMegabytes));
        if (files.Count == 0)
        {
            throw new InputException(folder, 0, $"there is no such example folder. {Wording.Suggest(folder, Files.Select(file => file.Split('/')[0]).Distinct())}");
        }

        // Editors with YAML support find the schema through a file's first line.
        byte[] schemaLine = Encoding.UTF8.GetBytes($"# yaml-language-server: $schema={ScenarioSchema.FileName}\n");
        files = files.ToDictionary(file => file.Key, file => file.Key.EndsWith(".yaml", StringComparison.Ordinal) ? [.. schemaLine, .. file.Value] : file.Value);
        files[Path.Combine(target, ScenarioSchema.FileName)] = Encoding.UTF8.GetBytes(ScenarioSchema.Json());
        if (files.Keys.Where(Path.Exists).ToList() is { Count: > 0 } taken)
        {
            throw new InputException(taken.Select(path => new Finding(path, 0, "this file exists already, so nothing was copied. Choose an empty folder.")));
        }

        Directory.CreateDirectory(Path.Combine(".", target));
        foreach (var (path, bytes) in files)
        {
            File.WriteAllBytes(path, bytes);
        }

        return [.. files.Keys];
    }
}
