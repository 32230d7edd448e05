using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using static RewriteService.Core.Snapshots.SnapshotInput;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// Reads a table, and checks all that a rewrite relies on: a right checksum proves no more than a whole copy.
/// </summary>
internal static class TableReader
{
    public static Table Read(SnapshotInput input, int version)
    {
        var id = input.ReadText();
        Require(id.Length == 16 && id.All(char.IsAsciiHexDigitLower), "the id");
        var builtAt = ReadTime(input);
        var asOf = version >= 2 ? ReadTime(input) : builtAt;
        var definition = DefinitionFormat.Read(input);
        DefinitionValidator.Validate(definition);

        var attributes = new TableAttribute[definition.Attributes.Count];
        for (var index = 0; index < attributes.Length; index++)
        {
            var histogram = ReadHistogram(input, definition.Attributes[index]);
            var distances = ReadDistances(input, histogram);
            attributes[index] = new TableAttribute(index, definition.Attributes[index], histogram, distances);
            Require(histogram.Items == attributes[0].Histogram.Items, "a histogram");
        }

        var dependencies = input.ReadList(() => ReadDependency(input, attributes));
        var joint = definition.Joint ? ReadJoint(input, attributes) : null;
        var itemIndex = version >= 2 ? SectionFormat.Read(input, joint, ref definition) : null;
        return new Table(definition, attributes, joint, dependencies, itemIndex, builtAt, _ => id) { AsOf = asOf };
    }

    private static DateTimeOffset ReadTime(SnapshotInput input)
    {
        var time = input.Read<long>();
        Require(time >= 0 && time <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds(), "the time of the build");
        return DateTimeOffset.FromUnixTimeMilliseconds(time);
    }

    private static Histogram ReadHistogram(SnapshotInput input, AttributeDefinition attribute)
    {
        const string Part = "a histogram";
        var (numbers, labels) = (input.ReadArray<double>(), input.ReadTexts());
        var spellings = CheckedRows(input.ReadArray<int>(), input.ReadTexts(), Part);
        var values = new ValueDomain(attribute, numbers, labels, spellings);
        Require(numbers.Length + labels.Length == values.Count && Ascends<double>(numbers), Part);
        Require(Array.TrueForAll(numbers, number => attribute.CanStore(number)), Part);
        var spellsEachValue = spellings.Count == values.Count && Ascends<int>(spellings.Starts);
        Require(spellings.Count == 0 ? labels.Length == 0 : spellsEachValue, Part);

        var sets = input.ReadRows(values.Count, Part);
        Require(Enumerable.Range(0, sets.Count).All(set => sets[set].Length > 1 && Ascends(sets[set])), Part);
        var counts = input.ReadCodes(int.MaxValue, Part);
        Require(counts.Length == values.Count + 1 + sets.Count, Part);
        Require(counts.Sum(count => (long)count) is > 0 and <= int.MaxValue, Part);
        return new Histogram(values, sets, counts);
    }

    private static DistanceTable ReadDistances(SnapshotInput input, Histogram histogram)
    {
        const string Part = "a distance table";
        var neighbours = input.ReadRows(histogram.Values.Count, Part);
        var distances = input.ReadArray<double>();
        var sources = input.ReadArray<DistanceSource>();
        var absent = input.ReadTexts();
        Require(distances.Length == neighbours.Items.Length && sources.Length == distances.Length, Part);
        var origins = histogram.Values.Count + absent.Length;
        Require(neighbours.Count == 0 ? absent.Length == 0 : neighbours.Count == origins, Part);
        Require(Array.TrueForAll(sources, source => source <= DistanceSource.Catalog), Part);

        var lastRowOf = new int[neighbours.Count == 0 ? 0 : histogram.Values.Count];
        Array.Fill(lastRowOf, -1);
        for (var row = 0; row < neighbours.Count; row++)
        {
            var previous = 0.0;
            for (var i = neighbours.Starts[row]; i < neighbours.Starts[row + 1]; i++)
            {
                var code = neighbours.Items[i];
                Require(distances[i] >= previous && distances[i] <= 1 && code != row && lastRowOf[code] != row, Part);
                (previous, lastRowOf[code]) = (distances[i], row);
            }
        }

        return new DistanceTable(neighbours, distances, sources, absent);
    }

    private static Dependency ReadDependency(SnapshotInput input, TableAttribute[] attributes)
    {
        const string Part = "a dependency";
        var (determinant, dependent) = (input.Read<int>(), input.Read<int>());
        Require((uint)determinant < attributes.Length && (uint)dependent < attributes.Length, Part);
        var determinantCodes = input.ReadCodes(attributes[determinant].Values.Count, Part);
        var dependentCodes = input.ReadCodes(attributes[dependent].Values.Count, Part);
        var probabilities = input.ReadArray<float>();
        Require(dependentCodes.Length == determinantCodes.Length, Part);
        Require(probabilities.Length == determinantCodes.Length, Part);
        Require(Ascends<int>(determinantCodes), Part);
        Require(Array.TrueForAll(probabilities, probability => probability is >= 0 and <= 1), Part);
        return new Dependency(determinant, dependent, determinantCodes, dependentCodes, probabilities);
    }

    private static JointHistogram ReadJoint(SnapshotInput input, TableAttribute[] attributes)
    {
        const string Part = "the joint histogram";
        var counts = input.ReadArray<int>();
        Require(counts.Length > 0 && !counts.ContainsAnyExceptInRange(1, int.MaxValue), Part);
        var entries = new int[counts.Length];
        return new JointHistogram(Array.ConvertAll(attributes, attribute => ReadColumn(attribute.Histogram)), counts);

        Column ReadColumn(Histogram histogram)
        {
            Require(input.Read<int>() == entries.Length, Part);
            Action<SnapshotInput, int[]> read = histogram.Entries switch
            {
                <= byte.MaxValue => ReadEntries<byte>,
                <= ushort.MaxValue => ReadEntries<ushort>,
                _ => ReadEntries<int>,
            };
            read(input, entries);
            Require(!entries.ContainsAnyExceptInRange(0, histogram.Entries - 1), Part);

            var items = new long[histogram.Entries];
            for (var cell = 0; cell < entries.Length; cell++)
            {
                items[entries[cell]] += counts[cell];
            }

            var addsUp = Enumerable.Range(0, items.Length).All(entry => items[entry] == histogram.CountOfEntry(entry));
            Require(addsUp, Part);
            return new Column(histogram, entries);
        }
    }

    private static void ReadEntries<T>(SnapshotInput input, int[] entries)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> buffer = stackalloc T[4096];
        for (var start = 0; start < entries.Length; start += buffer.Length)
        {
            var chunk = buffer[..Math.Min(buffer.Length, entries.Length - start)];
            input.Fill(chunk);
            for (var i = 0; i < chunk.Length; i++)
            {
                entries[start + i] = int.CreateTruncating(chunk[i]);
            }
        }
    }

    private static bool Ascends<T>(ReadOnlySpan<T> items)
        where T : IComparisonOperators<T, T, bool>
    {
        for (var i = 1; i < items.Length; i++)
        {
            if (!(items[i - 1] < items[i]))
            {
                return false;
            }
        }

        return true;
    }
}
