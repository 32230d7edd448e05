namespace RewriteService.Catalogs.Reading;

/// <summary>
/// The one rule for variants, whatever the layout: a child takes what it lacks from its parent. As that multiplies a
/// parent by its children, one pass may copy only so much for what it has read.
/// </summary>
internal sealed class Inheritance
{
    private long _allowance = InputLimits.FreeCopies;

    /// <summary>Call it for every row that is read, parents included.</summary>
    /// <param name="isRepeat">Whether an earlier child has had this parent's fields.</param>
    public void Complete(Row row, Row? parent, bool isRepeat = false)
    {
        _allowance += InputLimits.CopiesOfEach * SizeOf(row);
        if (parent is null)
        {
            return;
        }

        _allowance -= SizeOf(parent);
        if (_allowance < 0)
        {
            throw new RowFault($"a product of {parent.Length:N0} characters has too many variants to copy it to each. "
                + "Leave its long texts and its other arrays out of the export, or split the product.");
        }

        row.FillFrom(parent, isRepeat);
    }

    private static long SizeOf(Row row) => row.Length + row.Width;
}
