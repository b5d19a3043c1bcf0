using System.Text.Json.Nodes;
using FuturES.Data.Keys;
using FuturES.Data.Yaml;
using static FuturES.Data.Keys.Containers;

namespace FuturES.Data.Local;

/// <summary>Lays each site over its template. A template is only ever read as part of a site, so it may leave keys open.</summary>
internal static class Templates
{
    public static ImmutableArray<T> ReadSites<T>(Fields f, Func<string, Fields, T> read)
    {
        Shape<ImmutableArray<T>> sites = Named((name, site) =>
        {
            site.Maybe("template", Scalars.Reference("templates", f.Map.NamesUnder("templates")), "Its keys apply wherever the site says nothing.");
            return read(name, site);
        });
        var unread = new Shape<MapNode?>(
            sites.Title,
            site => site.Node is MapNode map && map.Present.All(entry => entry.Value is MapNode) ? map : site.Expected<MapNode?>("a map from names to sections of keys", null),
            () => null,
            () => new JsonObject { ["type"] = "object" });
        MapNode? templates = f.Optional("templates", unread, null, "What several sites share, such as a house's demands and technologies. A template has the keys of a site.");
        foreach (Entry template in templates?.Present ?? [])
        {
            if (((MapNode)template.Value).Find("template") is { } nested)
            {
                f.At("templates").Child(template).Child(nested).Fail("a template cannot have a template.");
            }

            if (!(f.Map["sites"] as MapNode ?? templates!).Present.Any(site => NameIn(site) == template.Key))
            {
                f.Site.Findings.Warn(template.At, $"templates.{template.Key}: no site uses this template. A site takes it with 'template: {template.Key}'.");
            }
        }

        return f.Optional("sites", sites with { Read = site => Read(site, sites, templates) }, [], "Nodes with components of their own, such as houses. Each component's name gets the site's added: `pv_h1`.");
    }

    /// <summary>The template that a site's entry names, if it does.</summary>
    public static string? NameIn(Entry site) => ((site.Value as MapNode)?["template"] as ScalarNode)?.Text.Trim();

    private static ImmutableArray<T> Read<T>(Site all, Shape<ImmutableArray<T>> sites, MapNode? templates)
    {
        if (all.Node is not MapNode map)
        {
            return sites.Read(all);
        }

        // A fault in a template is told once, not for every site.
        var (read, faulty) = (new List<T>(), new HashSet<string?>());
        foreach (Entry entry in map.Entries.Where(entry => NameIn(entry) is null || !faulty.Contains(NameIn(entry))))
        {
            int before = all.Findings.ErrorCount;
            Node whole = Over(templates?[NameIn(entry) ?? ""], all.Child(entry));
            read.AddRange(sites.Read(all with { Node = map with { Entries = [entry with { Value = whole }] } }));
            faulty.Add(all.Findings.ErrorCount > before ? NameIn(entry) : null);
        }

        return [.. read];
    }

    private static Node Over(Node? template, Site site)
    {
        if (template is not null && site.Node is NullNode { RemovedSomething: false })
        {
            site.Fail("a site cannot take away what its template has. Give it a potential of 0, or use another template.");
        }

        return (template, site.Node) switch
        {
            (not null, NullNode) => template,
            (MapNode { IsCurve: false } lower, MapNode { IsCurve: false } upper) =>
                upper.Entries.Aggregate(lower with { At = upper.At }, (merged, entry) => merged.With(entry with { Value = Over(lower[entry.Key], site.Child(entry)) })),
            _ => site.Node,
        };
    }
}
