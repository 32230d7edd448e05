using System.ComponentModel;
using System.Text.Json.Serialization;
using RewriteService.Catalogs.Writing;
using RewriteService.Core.Live;
using RewriteService.Core.Requests;
using RewriteService.Guards;
using RewriteService.Journal;
using RewriteService.Live;
using RewriteService.Problems;
using RewriteService.Tables;

namespace RewriteService.Writing;

/// <summary>Makes edits of a write's body.</summary>
internal delegate EditBatch ReadBatch(RowRules rules, byte[] body);

/// <summary>
/// A write from start to end: read all of it, store it as one record, and wait until this replica shows it.
/// </summary>
internal sealed class WriteEndpoint(
    WriteGuard guard, Lanes lanes, Admission admission, TableStore store, LiveTables live)
{
    public async Task RunAsync(HttpContext context, string name, ReadBatch read)
    {
        using var place = await guard.EnterAsync(context, lanes);
        var table = Find(name);
        await admission.RunAsync(context, Read, WrittenBody.MaxBytes);

        Send Read(Turn turn)
        {
            var batch = read(table.Rules, turn.Body);
            var content = EditCodec.Encode(batch.Edits, table.Rules.Naming);
            var record = new JournalRecord(RecordKind.Batch, table.Table, content);
            return (response, deadline) => CommitAsync(name, batch, record, response, deadline.Token);
        }
    }

    private static ProblemException Explain(JournalException fault) => fault.Fault switch
    {
        JournalFault.Full => new(StatusCodes.Status507InsufficientStorage, WriteCodes.JournalFull, fault.Message),
        JournalFault.TooLarge => new(StatusCodes.Status413PayloadTooLarge, ProblemCodes.BodyTooLarge, fault.Message),
        _ => new(StatusCodes.Status503ServiceUnavailable, WriteCodes.JournalUnavailable, fault.Message),
    };

    private ChangingTable Find(string name)
    {
        var served = store.Current;
        var table = served.Set.Get(name);
        var loaded = served.LoadedAs(table);
        if (LiveTable.WhyNot(table) is { } reason)
        {
            throw new RequestException(FaultCodes.NotInTable, "table", reason);
        }

        if (loaded.Stale is { } stale)
        {
            throw new ProblemException(stale);
        }

        // A reload may have replaced it this moment.
        return live.Find(loaded)
            ?? (store.Current.Has(loaded) ? throw new ProblemException(LiveTables.CatchingUp(loaded)) : Find(name));
    }

    private async Task CommitAsync(
        string name, EditBatch batch, JournalRecord record, HttpResponse response, CancellationToken cancellation)
    {
        long position;
        string[] warnings;
        try
        {
            warnings = await CheckAsync(name, batch, cancellation);
            guard.Spend(batch.Items, response);
            position = batch.Edits.Count == 0
                ? live.Changes.Position
                : await live.Journal!.AppendAsync(record, cancellation);
        }
        catch (JournalException fault)
        {
            throw Explain(fault);
        }

        await live.Changes.WaitForAsync(position, cancellation);

        // A table that failed to take the change does not show it.
        _ = Find(name);
        var reply = new WriteResponse(batch.Items, position, warnings.Length > 0 ? warnings : null);
        await response.WriteJsonAsync(reply, WritingJson.Default.WriteResponse);
    }

    /// <summary>An item that is unknown here may have just been put through another replica.</summary>
    /// <returns>The batch's warnings.</returns>
    private async Task<string[]> CheckAsync(string name, EditBatch batch, CancellationToken cancellation)
    {
        var check = Check();
        if (!check.IsClean)
        {
            await live.Changes.WaitForAsync(await live.Journal!.LastPositionAsync(cancellation), cancellation);
            check = Check();
        }

        check.Faults.ThrowIfAny();
        return [.. batch.Warnings, .. check.Warnings];

        BatchCheck Check()
        {
            var table = Find(name);
            return new BatchCheck(table.View, table.Rules, batch);
        }
    }
}

internal sealed record WriteResponse(
    [property: Description("The items or ids in the batch.")] int Accepted,
    [property: Description("An answer with this position, or a higher one, has the change.")] long Position,
    [property: Description("What was accepted, but may not do what was meant.")] IReadOnlyList<string>? Warnings);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(WriteResponse))]
internal sealed partial class WritingJson : JsonSerializerContext;
