namespace RewriteService.Catalogs.Reading;

/// <summary>A fault found by code that does not know which row it is on. <see cref="RowReader.Read"/> adds the place.</summary>
internal sealed class RowFault(string message) : Exception(message);
