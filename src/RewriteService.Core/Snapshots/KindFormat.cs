using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// The settings that follow the definition of a date, a place or a tree. Format 1 has no such attribute.
/// </summary>
internal static class KindFormat
{
    public static void Write(AttributeDefinition attribute, SnapshotOutput output)
    {
        switch (attribute)
        {
            case { Type: AttributeType.Date }:
                output.Write(attribute.DateFormat);
                break;
            case { Type: AttributeType.Geo }:
                output.WriteTexts(attribute.Coordinates is var (lat, lon) ? [lat, lon] : []);
                break;
            case { PathSeparator: { } separator }:
                output.WriteText(separator);
                break;
        }
    }

    public static AttributeDefinition Read(AttributeDefinition attribute, SnapshotInput input)
    {
        var read = attribute switch
        {
            { Type: AttributeType.Date } => attribute with { DateFormat = input.Read<DateFormat>() },
            { Type: AttributeType.Geo } => attribute with
            {
                Coordinates = input.ReadTexts() is [var lat, var lon] ? new(lat, lon) : null,
            },
            { Distance: DistanceKind.Tree } => attribute with { Distance = null, PathSeparator = input.ReadText() },
            _ => attribute,
        };
        SnapshotInput.Require(Enum.IsDefined(read.DateFormat), "an attribute's settings");
        return read;
    }
}
