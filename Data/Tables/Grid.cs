using FuturES.Data.Input;

namespace FuturES.Data.Tables;

/// <summary>One row of trimmed cells, and the line (or sheet row) on which it starts.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>The non-empty rows of a text file or a worksheet, before anything is known of their meaning.</summary>
/// <param name="File">Where they come from.</param>
/// <param name="Rows">The rows, in order.</param>
/// <param name="IsCommaSeparated">In such a file "1.234" has a decimal point; in any other it may be a thousand and more.</param>
internal sealed record Grid(InputFile File, List<GridRow> Rows, bool IsCommaSeparated = false)
{
    private long cells;

    /// <summary>Reads the file's only grid, or a workbook's visible sheets, or the one sheet that is named.</summary>
    public static List<Grid> Read(InputFile file, string? sheet)
    {
        byte[] bytes = file.ReadBytes(Limits.TableMegabytes);
        return bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? WorkbookGrid.Read(bytes, file, sheet)
            : [DelimitedGrid.Read(TextDecoder.Decode(bytes, file).Text, file)];
    }

    public void Add(int line, string[] row)
    {
        cells += row.Length;
        if (line > Limits.TableRows || row.Length > Limits.TableColumns || cells > Limits.TableCells)
        {
            throw new Location(File, line).Error(Invariant(
                $"the table exceeds the limit of {Limits.TableRows:N0} rows, {Limits.TableColumns:N0} columns or {Limits.TableCells:N0} cells."));
        }

        string[] trimmed = Array.ConvertAll(row, cell => cell.Trim().Trim('\u200B'));
        if (Array.Exists(trimmed, cell => cell.Length > 0))
        {
            Rows.Add(new GridRow(line, trimmed));
        }
    }
}
