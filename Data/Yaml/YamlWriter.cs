using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FuturES.Data.Yaml;

/// <summary>Writes nodes as YAML that reads back to the same values. Keys set to null are left out.</summary>
internal static class YamlWriter
{
    public static string Write(Node node)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithBestWidth(120).WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(node, emitter);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Node node, Emitter emitter)
    {
        switch (node)
        {
            case ScalarNode scalar:
                emitter.Emit(Text(scalar.Text));
                break;
            case ListNode list:
                emitter.Emit(new SequenceStart(default, default, true, list.Items.All(item => item is ScalarNode) ? SequenceStyle.Flow : SequenceStyle.Block));
                foreach (Node item in list.Items)
                {
                    Emit(item, emitter);
                }

                emitter.Emit(new SequenceEnd());
                break;
            case MapNode map:
                emitter.Emit(new MappingStart(default, default, true, map.IsCurve ? MappingStyle.Flow : MappingStyle.Block));
                foreach (Entry entry in map.Present)
                {
                    emitter.Emit(Text(entry.Key));
                    Emit(entry.Value, emitter);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }

    private static Scalar Text(string text) =>
        new(default, default, text, text is "" or "null" or "Null" or "NULL" or "~" || text.Any(char.IsControl) ? ScalarStyle.DoubleQuoted : ScalarStyle.Any, true, true);
}
