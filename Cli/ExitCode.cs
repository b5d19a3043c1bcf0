namespace FuturES.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Bug = 1;

    /// <summary>Also a missing solver, or a folder that cannot be written: anything that the user can put right.</summary>
    public const int BadInput = 2;

    public const int NoAcceptableAnswer = 3;
    public const int Cancelled = 130;
}
