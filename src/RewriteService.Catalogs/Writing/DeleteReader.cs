using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Requests;

namespace RewriteService.Catalogs.Writing;

/// <summary>Reads the ids to delete. Where the id column is the product's, an id names all of its variants.</summary>
internal static class DeleteReader
{
    /// <exception cref="RequestException">An id is empty.</exception>
    public static EditBatch Read(RowRules rules, IReadOnlyList<string> ids)
    {
        var target = ItemNamer.SharesIds(rules.Table) ? EditTarget.Item | EditTarget.Product : EditTarget.Item;
        return Read(target, ids);
    }

    /// <exception cref="RequestException">An id is empty.</exception>
    public static EditBatch Read(EditTarget target, IReadOnlyList<string> ids)
    {
        Edit[] edits = [.. ids.Select(id => new Edit(EditVerb.Delete, target, Row.Trim(id).ToString()))];
        return Array.FindIndex(edits, edit => edit.Key.Length == 0) is >= 0 and var empty
            ? throw new RequestException(FaultCodes.MissingField, WrittenBody.FieldOf(empty), "Expected an id.")
            : new EditBatch(ids.Count, edits, [.. Enumerable.Range(0, ids.Count)], Warnings: []);
    }
}
