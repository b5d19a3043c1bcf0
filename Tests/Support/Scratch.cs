using System.Text;

namespace FuturES.Tests.Support;

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("futures-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text, encoding ?? new UTF8Encoding(false));
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
