using System.Globalization;
using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// One table: what format 1 has, and then its sections. Buckets and block summaries are left out and rebuilt on
/// loading, so the scans can change without a new format. <see cref="TableReader"/> mirrors this file.
/// </summary>
internal static class TableWriter
{
    public static string IdOf(Table table)
    {
        var output = new SnapshotOutput(Stream.Null);
        WriteContent(table, output);

        // A table without sections has the id that it had in format 1.
        if (table.ItemIndex is not null)
        {
            SectionFormat.Write(table, output);
        }

        return output.Checksum.ToString("x16", CultureInfo.InvariantCulture);
    }

    public static void Write(Table table, SnapshotOutput output)
    {
        if (table.ItemIndex?.Removals is not null)
        {
            throw new InvalidOperationException(
                "A view of a live table cannot be saved: its changes are in the journal.");
        }

        output.WriteText(table.SnapshotId);
        output.Write(table.BuiltAt.ToUnixTimeMilliseconds());
        output.Write(table.AsOf.ToUnixTimeMilliseconds());
        WriteContent(table, output);
        SectionFormat.Write(table, output);
    }

    private static void WriteContent(Table table, SnapshotOutput output)
    {
        DefinitionFormat.Write(table.Definition, output);
        foreach (var attribute in table.Attributes)
        {
            Write(attribute.Histogram, output);
            Write(attribute.Distances, output);
        }

        output.WriteList(table.Dependencies, dependency => Write(dependency, output));
        if (table.Joint is { } joint)
        {
            Write(joint, table.Attributes, output);
        }
    }

    private static void Write(Histogram histogram, SnapshotOutput output)
    {
        output.WriteArray(histogram.Values.Numbers);
        output.WriteTexts(histogram.Values.Labels);
        output.WriteArray<int>(histogram.Values.SpellingRows.Starts);
        output.WriteTexts(histogram.Values.SpellingRows.Items);
        output.WriteRows(histogram.Sets);
        output.WriteArray<int>([.. Enumerable.Range(0, histogram.Entries).Select(histogram.CountOfEntry)]);
    }

    private static void Write(DistanceTable distances, SnapshotOutput output)
    {
        output.WriteRows(distances.Neighbours);
        output.WriteArray<double>(distances.Distances);
        output.WriteArray<DistanceSource>(distances.Sources);
        output.WriteTexts(distances.AbsentValues);
    }

    private static void Write(Dependency dependency, SnapshotOutput output)
    {
        output.Write(dependency.Determinant);
        output.Write(dependency.Dependent);
        output.WriteArray<int>(dependency.DeterminantCodes);
        output.WriteArray<int>(dependency.DependentCodes);
        output.WriteArray<float>(dependency.Probabilities);
    }

    private static void Write(JointHistogram joint, IReadOnlyList<TableAttribute> attributes, SnapshotOutput output)
    {
        output.WriteArray<int>(joint.Counts);
        foreach (var attribute in attributes)
        {
            var column = joint.Columns[attribute.Index];
            switch (attribute.Histogram.Entries)
            {
                case <= byte.MaxValue:
                    WriteEntries<byte>(column, joint.Cells, output);
                    break;
                case <= ushort.MaxValue:
                    WriteEntries<ushort>(column, joint.Cells, output);
                    break;
                default:
                    WriteEntries<int>(column, joint.Cells, output);
                    break;
            }
        }
    }

    private static void WriteEntries<T>(Column column, int cells, SnapshotOutput output)
        where T : unmanaged, IBinaryInteger<T>
    {
        var entries = new T[cells];
        for (var cell = 0; cell < cells; cell++)
        {
            entries[cell] = T.CreateTruncating(column.EntryAt(cell));
        }

        output.WriteArray<T>(entries);
    }
}
