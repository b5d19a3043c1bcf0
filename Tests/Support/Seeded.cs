using CsCheck;

namespace FuturES.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on generated cases. CsCheck's own seed fixes only its first case; this fixes them all.</summary>
    public static void Check<T>(Gen<T> cases, int count, Action<T> property)
    {
        for (uint i = 0; i < count; i++)
        {
            cases.Sample(property, seed: new PCG(1, 1000 + i).ToString(), iter: 1, threads: 1);
        }
    }
}
