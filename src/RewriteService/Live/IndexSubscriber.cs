using RewriteService.Core.Live;

namespace RewriteService.Live;

/// <summary>An index, which is only as right as its table: if it fails, so does the table.</summary>
internal sealed class IndexSubscriber(ChangingTable table, Action<IReadOnlyList<ItemChange>> apply)
    : Subscriber(table.Rules, table.HasIds)
{
    public override void Fail(Exception fault) => table.Fail(fault);

    protected override void Apply(List<ItemChange> changes, long position, Func<List<ItemChange>> readAgain) =>
        apply(changes);
}
